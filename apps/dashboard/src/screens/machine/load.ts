import type { MachineDetail, MachineSummary } from '@winch-twin/contract';
import type { Derived, Reading } from '../../live/reading';

const CRITICAL_SHARE = 1.1;

export interface Load {
  /** In N. Undefined when it is unknown or no longer fresh, so that an old figure never passes for the present. */
  readonly value: number | undefined;
  readonly share: number | undefined;
  readonly estimated: boolean;
  readonly limits: NonNullable<Derived['loadLimits']>;
  readonly tone: 'warning' | 'critical' | undefined;
}

export function presentOf({ fresh, state }: Reading): Derived | undefined {
  return fresh ? state?.derived : undefined;
}

export function loadOf({ ratedLoad }: MachineSummary, reading: Reading): Load {
  const present = presentOf(reading);
  const limits = present?.loadLimits ?? { warning: ratedLoad, critical: CRITICAL_SHARE * ratedLoad };
  const value = present?.load;
  if (value === undefined) return { value, share: undefined, estimated: false, limits, tone: undefined };
  const tone = value > limits.critical ? 'critical' : value > limits.warning ? 'warning' : undefined;
  return { value, share: value / ratedLoad, estimated: present?.tensionEstimated ?? false, limits, tone };
}

/** On an endless rope the load is the pull, which leaves out the pretension. */
export function loadName({ ratedLoad, ratedTension }: MachineDetail): string {
  return ratedLoad === ratedTension ? 'Tension' : 'Pull';
}

export function slipOf(present: Derived | undefined): number | undefined {
  const slips = [present?.ropeSlip, present?.driveSlip, present?.baleSlip].filter(
    (slip) => slip !== undefined,
  );
  return slips.length > 0 ? Math.max(0, ...slips) : undefined;
}
