import {
  concatFrames,
  EMPTY_FRAME,
  type Frame,
  InputError,
  type Instant,
  pickRows,
  settle,
} from '@winch-twin/telemetry';
import { hourOf, isoTime } from '../time';
import type { Epochs } from '../timeline';
import { Counter, type CounterState } from './counter';
import type { Tally } from './tally';

export interface IntakeState {
  /** The newest row. It stays uncounted until a later one comes, as more channels of its instant may follow. */
  newest: Frame;
  /** The newest row is in `finished` already. */
  closed?: boolean;
  counter: CounterState;
  /** Finished tallies of the newest row's hour. */
  finished: Tally[];
}

export const emptyIntake = (): IntakeState => ({ newest: EMPTY_FRAME, counter: {}, finished: [] });

/** Counts samples as they come, and keeps the newest hour open. */
export class Intake {
  private readonly counter: Counter;

  constructor(
    private readonly epochs: Epochs,
    readonly state: IntakeState,
  ) {
    this.counter = new Counter(epochs, state.counter, (tally) => state.finished.push(tally));
  }

  /** -Infinity before the first sample. */
  get newestTime(): Instant {
    return this.state.newest.times[0] ?? -Infinity;
  }

  /** Counts a settled frame from `row` on, which is no older than `newestTime`. Gives the tallies of the hours that ended. */
  add(frame: Frame, row = 0): Tally[] {
    const { state, counter } = this;
    const last = frame.times.length - 1;
    const first = frame.times[row] ?? Infinity;
    if (first < this.newestTime) {
      throw new InputError(
        `Samples must be in time order: ${isoTime(first)} follows ${isoTime(this.newestTime)}.`,
      );
    }
    if (first === this.newestTime) {
      state.newest = settle(concatFrames([state.newest, pickRows(frame, [row++])])).frame;
    }
    if (row > last) return [];
    if (!state.closed) counter.add(state.newest);
    delete state.closed;
    counter.add(frame, row, last);
    state.newest = pickRows(frame, [last]);

    const hasEnded = (tally: Tally): boolean => hourOf(tally.last) < hourOf(this.newestTime);
    if (state.counter.tally && hasEnded(state.counter.tally)) counter.finish();
    return state.finished.splice(0, state.finished.findLastIndex(hasEnded) + 1);
  }

  /** The open hour as it would stand if it ended now. */
  openTallies(): Tally[] {
    const tallies = [...this.state.finished];
    const counter = new Counter(this.epochs, structuredClone(this.state.counter), (tally) =>
      tallies.push(tally),
    );
    if (!this.state.closed) counter.add(this.state.newest);
    counter.finish();
    return tallies;
  }

  /** A copy to go on from under other epochs. A new model knows no earlier sample, so the old one counts the newest. */
  stateFor(epochs: Epochs): IntakeState {
    const { newestTime, state } = this;
    const sameModel = epochs.modelAt(newestTime).version === this.epochs.modelAt(newestTime).version;
    return structuredClone(
      sameModel ? state : { newest: state.newest, closed: true, counter: {}, finished: this.openTallies() },
    );
  }
}
