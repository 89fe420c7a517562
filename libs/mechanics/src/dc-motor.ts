export interface ElectricMotor {
  readonly ratedTorque: number;
  readonly ratedCurrent: number;
  readonly idleCurrent: number;
}

/** T = k_t·(I − I₀), with k_t from the rated point. */
export function dcTorque(motor: ElectricMotor, current: number): number {
  return torqueConstant(motor) * Math.max(0, current - motor.idleCurrent);
}

export function dcCurrent(motor: ElectricMotor, torque: number): number {
  return motor.idleCurrent + torque / torqueConstant(motor);
}

function torqueConstant(motor: ElectricMotor): number {
  return motor.ratedTorque / (motor.ratedCurrent - motor.idleCurrent);
}
