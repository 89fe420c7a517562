import { columnsOf, type Frame, MACHINE_ID } from '@winch-twin/telemetry';

export const MEASUREMENT = 'telemetry';

/** Machine ids are the only text that reaches InfluxDB, and their form needs no escaping. */
export function checkedId(machine: string): string {
  if (!MACHINE_ID.test(machine)) throw new Error(`${JSON.stringify(machine)} is no machine id.`);
  return machine;
}

/** One line for each row that has a value, timed in milliseconds. */
export function linesOf(machine: string, frame: Frame): string {
  const series = `${MEASUREMENT},machine=${checkedId(machine)} `;
  const columns = columnsOf(frame);
  let lines = '';
  for (let row = 0; row < frame.times.length; row++) {
    let fields = '';
    for (const [channel, column] of columns) {
      const value = column[row];
      if (Number.isFinite(value)) fields += `${fields && ','}${channel}=${value}`;
    }
    if (fields) lines += `${series}${fields} ${frame.times[row]}\n`;
  }
  return lines;
}
