import type { OperatingPoint } from '../operating-point';
import type { Model } from '../schema/model';
import type { Winch } from '../winch';
import { NEVER, read, type Slots, stopwatch } from './slots';
import type { Step } from './step';

/** A cycle starts when its work has lasted `after`, and ends when that work has paused for more than `rest`. */
export function observeCycles(winch: Winch, slots: Slots): Step {
  const { cycles } = winch.model;
  const maxGap = winch.model.maxGap * 1000;
  const counters = cycles.map((cycle, index) => ({
    bit: 1 << index,
    works: workOf(winch, cycle),
    workedFor: stopwatch(slots, maxGap),
    after: cycle.after * 1000,
    rest: cycle.rest * 1000,
    lastWork: slots.claim(),
    lastActive: slots.claim(),
  }));
  // Every set of kinds is made once, by bit mask, so that a sample allocates nothing.
  const kindSets = Array.from({ length: 2 ** cycles.length }, (_, mask) =>
    cycles.filter((__, index) => mask & (1 << index)).map(({ id }) => id),
  );

  return (point, values) => {
    const { time } = point;
    let started = 0;
    let active = 0;
    point.cycleWork = 0;
    for (const { bit, works, workedFor, after, rest, lastWork, lastActive } of counters) {
      const worked = workedFor(values, time, works(point));
      if (worked >= 0) point.cycleWork |= bit;
      const working = worked >= after;
      const resting = time - read(values, lastWork) <= rest;
      // A device that reports less often than `rest` must not start a cycle with each sample.
      const continued = resting || time - read(values, lastActive) <= maxGap;
      if (working) values[lastWork] = time;
      if (working && !continued) started |= bit;
      if (working || resting) active |= bit;
      values[lastActive] = working || resting ? time : NEVER;
    }
    point.cyclesStarted = kindSets[started] ?? [];
    point.cyclesActive = kindSets[active] ?? [];
  };
}

function workOf(winch: Winch, cycle: Model['cycles'][number]): (point: OperatingPoint) => boolean {
  const loaded = (point: OperatingPoint): boolean =>
    point.load > cycle.above * winch.ratedLoad && !point.rewinding;
  switch (cycle.while) {
    case 'running':
      return (point) => point.running;
    case 'loaded':
      return loaded;
    case 'hauling':
      return (point) => loaded(point) && point.ropeSpeed > winch.movingSpeed;
    case 'cutting':
      return (point) => point.cutting;
  }
}
