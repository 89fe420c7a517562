import type { Channel } from './channels';
import type { Frame } from './frame';

/** Samples as CSV that the log reader takes back exactly: ISO times, and an empty cell for a missing value. */
export async function* csvOf(
  channels: readonly Channel[],
  frames: AsyncIterable<Frame> | Iterable<Frame>,
): AsyncGenerator<string> {
  yield `${['ts', ...channels].join(',')}\n`;
  for await (const { times, columns } of frames) {
    const cells = (row: number): string[] =>
      channels
        .map((channel) => columns[channel]?.[row] ?? NaN)
        .map((value) => (Number.isNaN(value) ? '' : String(value)));
    yield times.map((time, row) => `${[new Date(time).toISOString(), ...cells(row)].join(',')}\n`).join('');
  }
}
