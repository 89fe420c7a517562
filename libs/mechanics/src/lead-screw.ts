export interface LeadScrew {
  readonly lead: number;
  /** d₂. */
  readonly pitchDiameter: number;
  /** d₃. */
  readonly coreDiameter: number;
  readonly coreArea: number;
  readonly flankAngle: number;
  readonly friction: number;
  readonly freeLength: number;
  readonly elasticModulus: number;
}

/** T = F·tan(φ + ρ′)·d₂/2. */
export function screwTorque(screw: LeadScrew, force: number): number {
  return (force * Math.tan(leadAngle(screw) + frictionAngle(screw)) * screw.pitchDiameter) / 2;
}

export function screwEfficiency(screw: LeadScrew): number {
  return Math.tan(leadAngle(screw)) / Math.tan(leadAngle(screw) + frictionAngle(screw));
}

/** √(σ² + 3τ²) in the core. */
export function screwStress(screw: LeadScrew, force: number): number {
  const shear = screwTorque(screw, force) / (0.2 * screw.coreDiameter ** 3);
  return Math.sqrt((force / screw.coreArea) ** 2 + 3 * shear ** 2);
}

/** Euler's buckling force, with pinned ends. */
export function screwBucklingForce(screw: LeadScrew): number {
  const slenderness = screw.freeLength / (screw.coreDiameter / 4);
  return (Math.PI ** 2 * screw.elasticModulus * screw.coreArea) / slenderness ** 2;
}

function leadAngle(screw: LeadScrew): number {
  return Math.atan(screw.lead / (Math.PI * screw.pitchDiameter));
}

function frictionAngle(screw: LeadScrew): number {
  return Math.atan(screw.friction / Math.cos(screw.flankAngle));
}
