export interface ShaftSteel {
  /** σ_W, in reversed bending. */
  readonly bendingStrength: number;
  /** τ_Sch, in pulsating torsion. */
  readonly torsionStrength: number;
}

/** W = 0.1·(D⁴ − d⁴)/D. The modulus in torsion is twice this. */
export function sectionModulus(diameter: number, bore = 0): number {
  return (0.1 * (diameter ** 4 - bore ** 4)) / diameter;
}

/** W = π·(D⁴ − d⁴)/(32·D), without the rounding of π/32 to 0.1. */
export function exactSectionModulus(diameter: number, bore = 0): number {
  return (Math.PI * (diameter ** 4 - bore ** 4)) / (32 * diameter);
}

/** α₀ = σ_W/(√3·τ_Sch), which puts pulsating torsion on the scale of reversed bending (Bach). */
export function strainRatio(steel: ShaftSteel): number {
  return steel.bendingStrength / (Math.sqrt(3) * steel.torsionStrength);
}

/** √(M² + 0.75·(α₀·T)²), with notch factors already in M and T. */
export function reducedMoment(moment: number, torque: number, alpha: number): number {
  return Math.sqrt(moment ** 2 + 0.75 * (alpha * torque) ** 2);
}
