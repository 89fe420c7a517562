/** In m/s², rounded as design calculations round it. */
export const GRAVITY = 9.81;

/** The pull that drags a mass up a slope: m·g·(sin γ + μ·cos γ). */
export function slopePull(mass: number, slope: number, friction: number): number {
  return mass * GRAVITY * (Math.sin(slope) + friction * Math.cos(slope));
}
