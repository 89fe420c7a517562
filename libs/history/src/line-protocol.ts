import { columnsOf, type Frame } from '@winch-twin/telemetry';
import { checkedId, MEASUREMENT } from './schema';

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
