import type { Sample } from '@winch-twin/telemetry';
import type { System } from '../support/system';

/** A machine's whole history, as the API exports it. */
export async function storedSamples(system: System, machine: string): Promise<Sample[]> {
  const span = 'from=2000-01-01T00:00:00Z&to=2100-01-01T00:00:00Z';
  const csv: string = await system.get(`/machines/${machine}/history?${span}&format=csv`);
  const [names = [], ...rows] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map(([ts = '', ...cells]) => ({
    ts: Date.parse(ts),
    ...Object.fromEntries(cells.flatMap((cell, at) => (cell ? [[names[at + 1], Number(cell)]] : []))),
  }));
}
