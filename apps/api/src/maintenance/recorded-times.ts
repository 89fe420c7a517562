import type { WorkOrder } from '@winch-twin/maintenance';
import type { RegisteredMachine } from '@winch-twin/store';
import type { Instant } from '@winch-twin/telemetry';

/** When each piece of work on a machine was done, with an order or without. */
export function recordedTimes({ upkeep }: RegisteredMachine, orders: readonly WorkOrder[]): Instant[] {
  return [...upkeep.entries, ...orders.flatMap(({ completion }) => completion ?? [])].map(({ at }) => at);
}
