import type { Instant } from '@winch-twin/telemetry';
import { emptySpectrum, mergeSpectra, type Spectrum } from '../counting/spectrum';
import { bitsOf } from '../gauges/inputs';
import { type Rating, TRAVEL } from '../gauges/rating';
import { SECONDS_PER_HOUR } from '../time';
import type { Epochs } from '../timeline';
import { type Meter, mergeMeters } from './meter';

/** A longer silence is taken for a break in the work, with the sensors switched off along with the machine. */
const LONGEST_OUTAGE = SECONDS_PER_HOUR;

/** Everything that is known of a stretch of time with at least one sample. Adjacent tallies merge exactly. */
export interface Tally {
  first: Instant;
  last: Instant;
  samples: number;
  startsRunning: boolean;
  endsRunning: boolean;
  /** Seconds. */
  running: number;
  /** Seconds in gaps with the machine running on both sides. */
  unseen: number;
  gaps: number;
  /** The inputs that were known at any of its samples, as `sensedAt` gives them. Older tallies lack it. */
  sensed?: number;
  spectrum: Spectrum;
  meters: Record<string, Meter>;
}

export function emptyTally({ machine }: Rating, time: Instant, running = false): Tally {
  return {
    first: time,
    last: time,
    samples: 0,
    startsRunning: running,
    endsRunning: running,
    running: 0,
    unseen: 0,
    gaps: 0,
    spectrum: emptySpectrum(machine.ratedTension),
    meters: {},
  };
}

/** With what its sums bear witness to, which is all that an older tally can tell. */
export function sensedIn({ sensed = 0, running, spectrum, meters }: Tally): number {
  return (
    sensed |
    (running > 0 ? bitsOf('motion') : 0) |
    (meters[TRAVEL]?.sum ? bitsOf('ropeSpeed') : 0) |
    (spectrum.residue.length > 0 ? bitsOf('tension') : 0)
  );
}

/** Extends a tally to the next sample, noting a gap in the middle of work. */
export function reach(tally: Tally, time: Instant, running: boolean, maxGap: number): void {
  const seconds = (time - tally.last) / 1000;
  if (seconds > maxGap && seconds <= LONGEST_OUTAGE && running && tally.endsRunning) {
    tally.unseen += seconds;
    tally.gaps++;
  }
  tally.last = time;
  tally.endsRunning = running;
}

/** Cycles that close across the joint are rated by `rating`. Neither tally is changed. */
export function mergeTallies(rating: Rating, earlier: Tally, later: Tally): Tally {
  if (earlier.samples === 0) return later;
  const meters = { ...earlier.meters };
  for (const [key, meter] of Object.entries(later.meters)) {
    const before = meters[key];
    meters[key] = before ? mergeMeters(rating.gauges.get(key), before, meter) : meter;
  }
  const merged = {
    ...earlier,
    samples: earlier.samples + later.samples,
    running: earlier.running + later.running,
    unseen: earlier.unseen + later.unseen,
    gaps: earlier.gaps + later.gaps,
    sensed: sensedIn(earlier) | sensedIn(later),
    spectrum: mergeSpectra(earlier.spectrum, later.spectrum),
    meters,
  };
  reach(merged, later.first, later.startsRunning, rating.machine.maxGap);
  return { ...merged, last: later.last, endsRunning: later.endsRunning };
}

/** Merges tallies, given in time order, into one for each epoch. A tally belongs to the epoch of its last sample. */
export function mergeByEpoch(epochs: Epochs, tallies: readonly Tally[]): Tally[] {
  const merged: Tally[] = [];
  for (const tally of tallies) {
    const before = merged.at(-1);
    if (before && epochs.endAfter(before.last) > tally.last) {
      merged[merged.length - 1] = mergeTallies(epochs.ratingAt(tally.last), before, tally);
    } else merged.push(tally);
  }
  return merged;
}

export function mergeAll(epochs: Epochs, tallies: readonly Tally[]): Tally {
  return tallies.reduce(
    (sum, tally) => mergeTallies(epochs.ratingAt(tally.last), sum, tally),
    emptyTally(epochs.ratingAt(Infinity), 0),
  );
}
