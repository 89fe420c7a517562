/** The largest ratio of tight to slack side that a friction drive holds: e^(μθ) (Euler–Eytelwein). */
export function gripRatio(friction: number, wrapAngle: number): number {
  return Math.exp(friction * wrapAngle);
}

/** The pretension that a loop needs to pass on a pull: F/2·(e^(μθ) + 1)/(e^(μθ) − 1). */
export function requiredPretension(pull: number, grip: number): number {
  return ((pull / 2) * (grip + 1)) / (grip - 1);
}

/** The pull at which a pretensioned loop starts to slip. */
export function slipPull(pretension: number, grip: number): number {
  return pretension / requiredPretension(1, grip);
}

/** Whole turns on a capstan that let the tailing force hold a tension. */
export function requiredWraps(tension: number, tailForce: number, friction: number): number {
  return Math.max(0, Math.log(tension / tailForce)) / (2 * Math.PI * friction);
}

/** The wrap on a sheave whose rope runs on to an idler, as in an open belt drive. */
export function openWrapAngle(diameter: number, idlerDiameter: number, centreDistance: number): number {
  return Math.PI + 2 * Math.asin((diameter - idlerDiameter) / (2 * centreDistance));
}
