import { circleArea } from './circle';

const AIR_DENSITY = 1.2;

/** Air drag of a round canopy: ½·ρ·c_w·A·v². */
export function drogueDrag(diameter: number, dragCoefficient: number, speed: number): number {
  return 0.5 * AIR_DENSITY * dragCoefficient * circleArea(diameter) * speed ** 2;
}
