import type { Stage } from './schema/model';

/** What enters a stage: its torque for each N m of the motor's, and its speed over the drum's. */
export interface Tap {
  readonly torqueGain: number;
  readonly speedRatio: number;
}

/** One way from the motor to the drum. */
export interface DrivePath {
  /** Motor speed over drum speed. */
  readonly ratio: number;
  /** Rope force times radius for each N m of the motor's, after every loss. */
  readonly torqueGain: number;
  /** By stage id, and `drum`. */
  readonly taps: ReadonlyMap<string, Tap>;
}

export function drivePath(stages: readonly Stage[], drumEfficiency: number): DrivePath {
  const ratio = stages.reduce((product, stage) => product * stage.ratio, 1);
  const taps = new Map<string, Tap>();
  let tap: Tap = { torqueGain: 1, speedRatio: ratio };
  for (const stage of stages) {
    taps.set(stage.id, tap);
    tap = {
      torqueGain: tap.torqueGain * stage.ratio * stage.efficiency,
      speedRatio: tap.speedRatio / stage.ratio,
    };
  }
  taps.set('drum', tap);
  return { ratio, torqueGain: tap.torqueGain * drumEfficiency, taps };
}
