// Statics of a beam on two supports, for a unit load. Real loads add by superposition, plane by plane.

/** The share of a load that one support takes. It is negative where the load hangs out beyond the other. */
export function supportShare(support: number, otherSupport: number, loadAt: number): number {
  return (loadAt - otherSupport) / (support - otherSupport);
}

/** The bending moment at `x` for each newton at `loadAt`, with supports at `a` and `b`. */
export function momentPerLoad(a: number, b: number, loadAt: number, x: number): number {
  return (
    supportShare(a, b, loadAt) * Math.max(0, x - a) +
    supportShare(b, a, loadAt) * Math.max(0, x - b) -
    Math.max(0, x - loadAt)
  );
}
