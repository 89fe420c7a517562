export interface ThermalModel {
  readonly continuousCurrent: number;
  readonly timeConstant: number;
  /** k: the motor is at its limit when its heat is k². */
  readonly overloadFactor: number;
}

/** Heat after `seconds` at a current; 1 is where the continuous current settles (IEC 60255-149). */
export function heatAfter(motor: ThermalModel, heat: number, current: number, seconds: number): number {
  const settled = (current / motor.continuousCurrent) ** 2;
  return settled + (heat - settled) * Math.exp(-seconds / motor.timeConstant);
}

/**
 * The thermal model of a motor whose rated current holds only for a share of the time (duty S3),
 * or for `shortTime` seconds from cold (duty S2).
 */
export function intermittentDuty(ratedCurrent: number, share: number, shortTime: number): ThermalModel {
  return {
    continuousCurrent: Math.sqrt(share) * ratedCurrent,
    timeConstant: -shortTime / Math.log(1 - share),
    overloadFactor: 1,
  };
}
