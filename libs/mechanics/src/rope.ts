import { circleArea } from './circle';

/** Breaking force where no catalogue gives it: R_m·f·π·d²/4. */
export function ropeBreakingForce(diameter: number, strength: number, fillFactor: number): number {
  return strength * fillFactor * circleArea(diameter);
}
