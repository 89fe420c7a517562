import { circleArea, clampRatio, GRAVITY, slopePull } from '@winch-twin/mechanics';
import type { Model } from './schema/model';

/** The pull at the load itself that the machine is designed for; NaN where the model only rates the tension. */
export function designPull({ load }: Model): number {
  switch (load?.kind) {
    case 'skiers':
      return slopePull(load.count * load.mass, load.slope, load.friction);
    case 'log':
      return slopePull(circleArea(load.diameter) * load.length * load.density, load.slope, load.friction);
    case 'hoist':
      return load.mass * GRAVITY;
    case 'bale':
      return (load.mass * GRAVITY * load.rollingArm) / load.radius;
    default:
      return NaN;
  }
}

/** The pull at the load for each newton at the drum, through any blocks. */
export function blockAdvantage({ sheaves }: Model): number {
  return sheaves.reduce((advantage, { falls, efficiency }) => advantage * falls * efficiency, 1);
}

/** The tongs' clamp force for each newton of pull on the design's log; NaN if they cannot span it. */
export function tongsClampRatio({ tongs, load }: Model): number {
  if (!tongs || load?.kind !== 'log') return NaN;
  const millimetres = tongs.jawHeight.reduceRight((sum, term) => sum * load.diameter * 1e3 + term, 0);
  return millimetres > 0 ? clampRatio(tongs, millimetres / 1e3) : NaN;
}
