import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MAIN, startProgram } from '../../support/cli';
import { eventually } from '../../support/eventually';
import { ADMIN_TOKEN, System } from '../../support/system';
import type { Machine } from './load';
import { Publisher } from './publisher';
import type { Options } from './report';
import type { Stack } from './stack';

const POLL_MS = 25;
const PATIENCE_MS = 300_000;

export function profiling({ cpuProf }: Options, name: string) {
  return cpuProf ? ['--cpu-prof', `--cpu-prof-dir=${join(cpuProf, name)}`] : [];
}

/** A new `winch-twin up` with its default settings, and these machines connected. */
export async function withOurs<T>(
  machines: Machine[],
  nodeFlags: string[],
  use: (stack: Stack, system: System) => Promise<T>,
): Promise<T> {
  const system = await System.prepare();
  const publishers: Publisher[] = [];
  const ports = ['--http-port', `${system.httpPort}`, '--mqtt-port', `${system.mqttPort}`];
  const args = [...nodeFlags, MAIN, 'up', '--data', system.data, ...ports];
  const run = (system.run = startProgram(process.execPath, args, { WINCH_TWIN_ADMIN_TOKEN: ADMIN_TOKEN }));
  try {
    await eventually(() => {
      if (run.code === null && !run.stdout.includes('is ready')) throw new Error('It did not get ready.');
    });
    for (const { id, type } of machines)
      publishers.push(await Publisher.connect(system.mqttPort, id, await system.addMachine(id, type)));

    const stored = (path: string) => readFileSync(join(system.data, path), 'utf8').trim();
    const influxHost = /\[http]\s*bind-address = "(.*)"/.exec(stored('influx/influxdb.conf'))?.[1];
    const stack: Stack = {
      publishers,
      pids: {
        'winch-twin': Number(run.child.pid),
        Redis: parseInt(stored('redis/pid')),
        InfluxDB: parseInt(stored('influx/pid')),
      },
      influxUrl: `http://winch:${stored('secrets/influx-password')}@${influxHost}`,
      finished: (samples) => nothingPending(system, machines, samples),
    };
    return await use(stack, system);
  } catch (error) {
    console.error(run.stderr.slice(-3000));
    throw error;
  } finally {
    for (const publisher of publishers) publisher.close();
    await system.remove();
  }
}

/** Polls one machine at a time, and asks after all the others only when that one is done. */
async function nothingPending(system: System, machines: Machine[], samples: number) {
  const deadline = Date.now() + PATIENCE_MS;
  const countsOf = async (id: string) => ({ id, ...(await system.get(`/machines/${id}/ingest`)) });
  let waiting = machines.map(({ id }) => id);
  let accepted = 0;
  while (waiting.length > 0) {
    while ((await countsOf(waiting[0])).pending > 0) {
      if (Date.now() > deadline) throw new Error(`${waiting[0]} still has samples pending.`);
      await sleep(POLL_MS);
    }
    const counts = await Promise.all(waiting.map(countsOf));
    for (const count of counts) if (count.pending === 0) accepted += count.accepted;
    waiting = counts.filter(({ pending }) => pending > 0).map(({ id }) => id);
  }
  if (accepted !== samples) throw new Error(`winch-twin accepted ${accepted} of ${samples} samples.`);
}
