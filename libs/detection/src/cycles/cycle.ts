import type { TowPhase } from '@winch-twin/machine';
import type { Instant } from '@winch-twin/telemetry';

export interface CyclePhase {
  readonly name: TowPhase;
  readonly startedAt: Instant;
  until: Instant;
  peakTension: number | null;
}

/** One piece of work, as far as it has been seen. Null is unknown. */
export interface Cycle {
  readonly kind: string;
  readonly startedAt: Instant;
  /** The last sample that showed its work. */
  until: Instant;
  /** More may follow. */
  open: boolean;
  peakTension: number | null;
  tensionEstimated: boolean;
  payoutAtPeak: number | null;
  /** In m, without a tow's rewind. */
  distance: number;
  /** True while no sample of its work has had a rope speed. */
  distanceUnknown?: boolean;
  /** In J at the motor's shaft, while the load was known. */
  energy: number | null;
  readonly phases: CyclePhase[];
}

/** `reviewed` covers all the samples up to the moment of `then`. Adds what live detection has seen from `then` to `now`. */
export function continued(reviewed: Cycle, then: Cycle, now: Cycle): Cycle {
  const peak = (now.peakTension ?? -1) > (reviewed.peakTension ?? -1) ? now : reviewed;
  const phases = structuredClone(reviewed.phases);
  for (const phase of now.phases.filter(({ until }) => until > then.until)) {
    const last = phases.at(-1);
    if (last?.name !== phase.name)
      phases.push({ ...phase, startedAt: Math.max(phase.startedAt, then.until) });
    else {
      last.until = phase.until;
      if ((phase.peakTension ?? -1) > (last.peakTension ?? -1)) last.peakTension = phase.peakTension;
    }
  }
  return {
    ...peak,
    startedAt: reviewed.startedAt,
    until: Math.max(reviewed.until, now.until),
    distance: reviewed.distance + now.distance - then.distance,
    distanceUnknown: reviewed.distanceUnknown && now.distanceUnknown,
    energy: now.energy === null ? reviewed.energy : (reviewed.energy ?? 0) + now.energy - (then.energy ?? 0),
    phases,
  };
}
