import type { ElectricMotor } from './dc-motor';

/** I = √(I₀² + (I_N² − I₀²)·(T/T_N)²). It holds near rated speed, not at a start or a stall. */
export function inductionCurrent(motor: ElectricMotor, torque: number): number {
  const { idleCurrent, ratedCurrent, ratedTorque } = motor;
  return Math.sqrt(idleCurrent ** 2 + (ratedCurrent ** 2 - idleCurrent ** 2) * (torque / ratedTorque) ** 2);
}

export function inductionTorque(motor: ElectricMotor, current: number): number {
  const { idleCurrent, ratedCurrent, ratedTorque } = motor;
  const activeSquared = Math.max(0, current ** 2 - idleCurrent ** 2);
  return ratedTorque * Math.sqrt(activeSquared / (ratedCurrent ** 2 - idleCurrent ** 2));
}
