export interface HydraulicMotor {
  /** Volume for each turn. */
  readonly displacement: number;
  readonly mechanicalEfficiency: number;
}

/** T = η·V·Δp/2π. */
export function hydraulicTorque(motor: HydraulicMotor, pressure: number): number {
  return (motor.mechanicalEfficiency * motor.displacement * pressure) / (2 * Math.PI);
}

export function hydraulicPressure(motor: HydraulicMotor, torque: number): number {
  return torque / hydraulicTorque(motor, 1);
}
