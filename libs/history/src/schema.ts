import { type Instant, MACHINE_ID, type Span } from '@winch-twin/telemetry';

/** One point for each sample: the tag `machine`, and a float field for each channel that it has. */
export const MEASUREMENT = 'telemetry';

/** Every time that a sample can have. InfluxDB's own range ends in 2262. */
export const ALL_TIME: Span = { from: 0, to: Date.UTC(2200, 0) };

/** The form of a machine id needs no escaping. */
export function checkedId(machine: string): string {
  if (!MACHINE_ID.test(machine)) throw new Error(`${JSON.stringify(machine)} is no machine id.`);
  return machine;
}

export function whereClause(machine: string, { from, to }: Span): string {
  const clamp = (time: Instant): number => Math.ceil(Math.min(Math.max(time, ALL_TIME.from), ALL_TIME.to));
  return `WHERE machine = '${checkedId(machine)}' AND time >= ${clamp(from)}ms AND time < ${clamp(to)}ms`;
}
