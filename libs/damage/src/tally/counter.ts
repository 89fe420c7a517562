import type { ObserverState, OperatingPoint } from '@winch-twin/machine';
import { columnsOf, type Frame, type Instant } from '@winch-twin/telemetry';
import { addPoint, type OnCycle } from '../counting/rainflow';
import { addTimeAtLoad, cycleRecorder } from '../counting/spectrum';
import { sensedAt } from '../gauges/inputs';
import type { Rating } from '../gauges/rating';
import { HOUR, hourOf } from '../time';
import type { Epochs } from '../timeline';
import { emptyMeter } from './meter';
import { Probe } from './probe';
import { type RopeTrack, startTrack } from './rope-track';
import { emptyTally, reach, type Tally } from './tally';

/** What carries over from one sample to the next, under one model version. */
interface Carry {
  version: string;
  observer: ObserverState;
  time: Instant;
  running: boolean;
  tension: number;
  /** Each gauge's value, in the order of `Rating.gauges`. */
  held: number[];
  tracks: Record<string, RopeTrack>;
}

export interface CounterState {
  carry?: Carry;
  /** The tally that is being filled. */
  tally?: Tally;
}

/** The open tally, wired to its gauges. */
interface Wiring {
  readonly rating: Rating;
  readonly carry: Carry;
  readonly tally: Tally;
  readonly probes: readonly Probe[];
  readonly onCycle: OnCycle;
  readonly end: Instant;
}

/**
 * Turns samples in time order into tallies, one for each hour and epoch.
 * The interval between two samples belongs to the tally of the later one.
 */
export class Counter {
  private wiring: Wiring | undefined;

  constructor(
    private readonly epochs: Epochs,
    private readonly state: CounterState,
    private readonly onTally: (tally: Tally) => void,
  ) {
    const { tally, carry } = state;
    if (!tally) return;
    if (carry?.version === epochs.modelAt(tally.last).version) this.wiring = this.wire(carry, tally);
    // The model has changed under the open tally, which stands as it is until its hour is rebuilt.
    else this.finish();
  }

  /** Takes the rows from `from` up to, but not including, `to`. */
  add(frame: Frame, from = 0, to = frame.times.length): void {
    const columns = columnsOf(frame).map(([, column]) => column);
    for (let row = from; row < to; row++) {
      if (isBlank(columns, row)) continue;
      const time = frame.times[row] ?? NaN;
      const wiring = this.wiring && time < this.wiring.end ? this.wiring : this.start(time);
      count(wiring, wiring.rating.machine.observe(wiring.carry.observer, frame, row));
    }
  }

  /** Hands over the open tally, if there is one. */
  finish(): void {
    const { tally } = this.state;
    for (const probe of this.wiring?.probes ?? []) probe.finish();
    this.wiring = undefined;
    delete this.state.tally;
    if (tally) this.onTally(tally);
  }

  private start(time: Instant): Wiring {
    this.finish();
    const { version, machine } = this.epochs.modelAt(time);
    const rating = this.epochs.ratingAt(time);
    if (this.state.carry?.version !== version) {
      const held = Array.from(rating.gauges, () => NaN);
      const observer = machine.startObserving();
      this.state.carry = {
        version,
        observer,
        time: -Infinity,
        running: false,
        tension: NaN,
        held,
        tracks: {},
      };
    }
    this.state.tally = emptyTally(rating, time);
    return (this.wiring = this.wire(this.state.carry, this.state.tally));
  }

  private wire(carry: Carry, tally: Tally): Wiring {
    const rating = this.epochs.ratingAt(tally.last);
    const probes = Array.from(rating.gauges, ([key, gauge]) => {
      const track = gauge.path && (carry.tracks[key] ??= startTrack());
      return new Probe(gauge, (tally.meters[key] ??= emptyMeter(gauge)), track);
    });
    const end = Math.min((hourOf(tally.last) + 1) * HOUR, this.epochs.endAfter(tally.last));
    return { rating, carry, tally, probes, onCycle: cycleRecorder(tally.spectrum), end };
  }
}

/** History does not store a row without values, so such a row must not count here either. */
function isBlank(columns: readonly (readonly number[])[], row: number): boolean {
  for (const column of columns) if (!Number.isNaN(column[row])) return false;
  return true;
}

function count({ rating, carry, tally, probes, onCycle }: Wiring, point: OperatingPoint): void {
  const { maxGap, cycleKinds } = rating.machine;
  const { time, running, tension, cyclesStarted } = point;
  const seconds = (time - carry.time) / 1000;
  const bridged = seconds <= maxGap;
  const startsWorkCycle = cyclesStarted.length > 0 && cyclesStarted.includes(cycleKinds[0] ?? '');

  let index = 0;
  for (const probe of probes) {
    if (bridged) probe.pass(carry.held[index] ?? NaN, seconds, carry.running, point);
    carry.held[index++] = probe.take(point, startsWorkCycle);
  }
  if (bridged && carry.running) {
    tally.running += seconds;
    if (carry.tension >= 0) addTimeAtLoad(tally.spectrum, carry.tension, seconds);
  }
  if (Number.isFinite(tension)) addPoint(tally.spectrum.residue, tension, onCycle);
  tally.sensed = (tally.sensed ?? 0) | sensedAt(point);
  if (tally.samples++ === 0) tally.startsRunning = running;
  reach(tally, time, running, maxGap);
  carry.time = time;
  carry.running = running;
  carry.tension = tension;
}
