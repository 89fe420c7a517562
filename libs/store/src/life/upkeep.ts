import type { Fitting, HourMeterReading, RopeChange } from '@winch-twin/damage';

export type UpkeepEntry = { readonly id: string } & (
  (Fitting & { readonly kind: 'fitting' }) | RopeChange | (HourMeterReading & { readonly kind: 'hour-meter' })
);

/** What has been done to a machine, and read off it. */
export interface Upkeep {
  /** Goes up with every change. */
  readonly revision: number;
  readonly entries: readonly UpkeepEntry[];
}

export const NO_UPKEEP: Upkeep = { revision: 0, entries: [] };
