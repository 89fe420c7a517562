import { clamp, STEP } from './motion';

/** Rubber and linings hold more as they slide faster: at full slip, this much more than at rest. */
const SLIDING_GAIN = 0.9;

/** The share of the driving speed that is lost. */
export function slipBetween(driving: number, driven: number): number {
  return driving > 0 ? 1 - driven / driving : 0;
}

export function slidingGrip(grip: number, slip: number): number {
  return grip * (1 + SLIDING_GAIN * clamp(slip, 0, 1));
}

/** The slip at which a contact carries a force; 1 if it cannot. */
export function slipUnder(force: number, grip: number): number {
  return clamp((force / grip - 1) / SLIDING_GAIN, 0, 1);
}

/** The force that brings two masses to one speed within a step, as far as the grip between them allows. */
export function couplingForce(speedGap: number, massA: number, massB: number, grip: number): number {
  return clamp((speedGap * massA * massB) / (massA + massB) / STEP, -grip, grip);
}

/** The speed left after a step of dry friction, which stops a mass but never reverses it. */
export function slowedByFriction(speed: number, friction: number, mass: number): number {
  const most = (friction * STEP) / mass;
  return speed - clamp(speed, -most, most);
}
