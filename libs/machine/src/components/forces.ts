import { GRAVITY } from '@winch-twin/mechanics';
import type { AtPoint } from '../wearing-part';
import type { Winch } from '../winch';

/** The force that a model names, times a factor. */
export function forceNamed(winch: Winch, name: string, times = 1): AtPoint {
  switch (name) {
    case 'tension':
      return (point) => times * point.tension;
    case 'pretension':
      return (point) => times * point.pretension;
    case 'cuttingForce':
      return (point) => times * point.cuttingForce;
    case 'beltLoad': {
      const tight = beltTightSide(winch);
      return (point) => times * (tight(point) * (1 + 1 / winch.grip) + point.pretension);
    }
    default: {
      const { stages, rewind } = winch.model;
      const stage = [...stages, ...(rewind?.stages ?? [])].find(({ id }) => id === name);
      const radius = (stage?.driverDiameter ?? NaN) / 2;
      const torque = winch.torqueInto(name);
      return (point) => (times * torque(point)) / radius;
    }
  }
}

/** A belt carries the pull and half the weight of the bale that rests in it. */
export function beltTightSide(winch: Winch): AtPoint {
  const mass = baleMass(winch);
  return (point) => point.load + (mass(point) * GRAVITY) / 2;
}

/** The mass that the pull tells of; 0 where the load is no bale. */
export function baleMass({ model: { load } }: Winch): AtPoint {
  if (load?.kind !== 'bale') return () => 0;
  return (point) => (point.load * (point.baleRadius || load.radius)) / (load.rollingArm * GRAVITY);
}
