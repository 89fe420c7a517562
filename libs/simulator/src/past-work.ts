import { concatFrames, type Frame, InputError, type Instant } from '@winch-twin/telemetry';
import { lookUp, type Progress } from './catalogue';
import { checkRate, checkWhole } from './option-checks';
import { Random } from './random';

export interface PastWorkOptions {
  readonly type: string;
  readonly seed: number;
  readonly from: Instant;
  readonly to: Instant;
  /** Samples a second; 2 by default. */
  readonly rate?: number;
  readonly optionalSensors?: boolean;
}

interface Spell {
  readonly name: string;
  readonly start: Instant;
  /** Milliseconds of recording after which no new cycle begins. */
  readonly length: number;
  readonly overloaded: boolean;
}

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
/** A logger stays on this long after a cycle, and wakes this long before the next. */
const IDLE_MARGIN = 5000;
/** For a longer rest the machine is switched off. */
const LONGEST_RECORDED_REST = 5 * MINUTE;

/** Simulated weeks of use, oldest first, one whole work cycle a frame. */
export function pastWork(options: PastWorkOptions): Iterable<Frame> {
  const { type, seed, from, to, rate = 2, optionalSensors = false } = options;
  checkWhole('The seed', seed);
  checkWhole('The start time', from);
  checkWhole('The end time', to);
  checkRate(rate);
  if (to < from) throw new InputError('Past work cannot end before it starts.');
  const entry = lookUp(type);
  const overload = entry.faults.find((fault) => fault.alert.kind === 'overload');

  return {
    *[Symbol.iterator]() {
      for (let day = Math.floor(from / DAY); day * DAY < to; day++) {
        for (const spell of spellsOn(day, type, seed)) {
          if (spell.start < from) continue;
          const plan = { seed, name: spell.name, start: spell.start, rate, optionalSensors };
          const run = entry.start(plan, spell.overloaded ? overload?.name : undefined);
          yield* cyclesOf(run, spell.length, to - spell.start);
        }
      }
    },
  };
}

/** A day's plan depends on its date alone, so that overlapping spans tell the same story. */
function spellsOn(day: number, type: string, seed: number): Spell[] {
  const random = new Random(seed, `${type}/${day}`);
  if (random.chance(2 / 7)) return [];
  const hours = random.chance(0.5) ? [7, 13] : [random.chance(0.5) ? 8 : 12];
  return hours.map((hour) => ({
    name: `${type}/${day}/${hour}`,
    start: day * DAY + hour * HOUR + 1000 * Math.round(random.between(0, 5400)),
    length: random.between(10, 20) * MINUTE,
    overloaded: random.chance(0.08),
  }));
}

/** A cycle that would run past `latest` is left out, so that the record never ends under load. */
function* cyclesOf(run: Progress, length: number, latest: number): Generator<Frame> {
  let elapsed = 0;
  let switchedOff = 0;
  while (elapsed - switchedOff < length) {
    const cycle = run.cyclesDone;
    const pieces: Frame[] = [];
    while (run.cyclesDone === cycle) pieces.push(run.sampleUntil((elapsed += IDLE_MARGIN)));
    pieces.push(run.sampleUntil((elapsed += IDLE_MARGIN)));
    if (elapsed > latest) return;
    yield concatFrames(pieces);

    const rest = run.restEnds - IDLE_MARGIN - elapsed;
    if (rest > LONGEST_RECORDED_REST) {
      run.sampleUntil((elapsed += rest));
      switchedOff += rest;
    }
  }
}
