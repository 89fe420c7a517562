import { readFileSync } from 'node:fs';
import { queryInflux } from '../../support/influx-query';
import type { Publisher } from './publisher';

/** What the load is sent to: winch-twin, or what it is compared with. */
export interface Stack {
  /** One for each machine. */
  publishers: Publisher[];
  pids: Record<string, number>;
  influxUrl: string;
  /** Resolves when the stack has done all its work on this many samples, counted from its start. */
  finished(samples: number): Promise<void>;
}

const MICROSECONDS_A_TICK = 10_000;

export function residentMegabytes(pid: number) {
  const kibibytes = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
  return (Number(kibibytes) * 1024) / 1e6;
}

function cpuMicroseconds(pid: number) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11);
  return (Number(user) + Number(system)) * MICROSECONDS_A_TICK;
}

/** Starts counting CPU time. The answer tells what a sample has cost since, in microseconds. */
export function meterCpu({ pids }: Stack) {
  const before = Object.entries(pids).map(([name, pid]) => ({ name, pid, used: cpuMicroseconds(pid) }));
  return (samples: number) => {
    const costs = before.map(({ name, pid, used }) => ({
      name,
      cost: (cpuMicroseconds(pid) - used) / samples,
    }));
    const total = costs.reduce((sum, { cost }) => sum + cost, 0);
    return { total, text: costs.map(({ name, cost }) => `${name} ${cost.toFixed(1)} µs`).join(', ') };
  };
}

/** The answer tells the per cent of CPU time since that went to other guests, which spoils every figure. */
export function meterStolen() {
  const ticks = () => readFileSync('/proc/stat', 'utf8').split(/\s+/).slice(1, 9).map(Number);
  const before = ticks();
  return () => {
    const spent = ticks().map((count, at) => count - before[at]);
    return (100 * spent[7]) / spent.reduce((sum, count) => sum + count);
  };
}

/** Every machine of the load sends `ropeSpeed`. */
export async function assertStored(influxUrl: string, samples: number) {
  const [series] = await queryInflux(influxUrl, 'SELECT count(ropeSpeed) FROM telemetry');
  const stored = series?.values[0][1] ?? 0;
  if (stored !== samples) throw new Error(`InfluxDB holds ${stored} of ${samples} samples.`);
}
