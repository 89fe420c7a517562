export interface BoltPattern {
  /** Each row's distance from the tipping edge. */
  readonly rows: readonly number[];
  readonly boltsPerRow: number;
  /** Of the rope above the base. */
  readonly ropeHeight: number;
  /** The share of the pull that the worse side holds by friction, and the bolts that clamp that side. */
  readonly shearShare: number;
  readonly shearBolts: number;
  readonly friction: number;
}

/** The force in the worst bolt: its part of the tipping moment, plus the clamping that stops the base sliding. */
export function anchorBoltForce(pattern: BoltPattern, pull: number): number {
  const sumOfSquares = pattern.rows.reduce((sum, row) => sum + row ** 2, 0);
  const tipping = (pattern.ropeHeight * Math.max(...pattern.rows)) / (pattern.boltsPerRow * sumOfSquares);
  return pull * (tipping + pattern.shearShare / (pattern.shearBolts * pattern.friction));
}
