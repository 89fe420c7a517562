/** Scissor tongs that the pull itself closes. */
export interface Tongs {
  /** From the pivot to a jaw's tip, and that tip's parts along and across the lever. */
  readonly jawLength: number;
  readonly jawAlong: number;
  readonly jawAcross: number;
  readonly leverLength: number;
}

/** The clamp force of both jaws for each newton of pull, with the tips at height h below the pivot. */
export function clampRatio(tongs: Tongs, h: number): number {
  const { jawLength, jawAlong, jawAcross, leverLength } = tongs;
  // Solves h = along·sin α + across·cos α.
  const leverAngle = Math.asin(h / Math.hypot(jawAlong, jawAcross)) - Math.atan2(jawAcross, jawAlong);
  return (Math.sqrt(jawLength ** 2 - h ** 2) + 2 * leverLength * Math.cos(leverAngle)) / h;
}
