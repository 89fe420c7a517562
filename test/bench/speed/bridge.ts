import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../../support/eventually';
import { startMosquitto } from '../../support/mosquitto';
import { quietPort } from '../../support/quiet-port';
import { System } from '../../support/system';
import { publishLive } from './live-load';
import { type Machine, machinesOf } from './load';
import { Publisher } from './publisher';
import { type Options, progress, type Row, whole } from './report';

interface Case {
  rate: number;
  /** In the bridge's file. */
  version?: string;
  /** In Mosquitto's file. */
  setting?: string;
  /** Half-way, while the machines go on sending. */
  kill?: boolean;
  /** The broker's own limits decide here, so a loss is no miss as long as health tells of it. */
  mayLose?: boolean;
}

const CASES: Case[] = [
  { rate: 500 },
  { rate: 5000 },
  { rate: 500, version: '3.1.1' },
  { rate: 2000, version: '3.1.1', mayLose: true },
  { rate: 5000, version: '3.1.1', mayLose: true },
  { rate: 5000, version: '3.1.1', setting: 'max_inflight_messages 1000' },
  { rate: 500, kill: true, mayLose: true },
  { rate: 5000, kill: true, setting: 'max_queued_messages 1000000' },
];

/** What is in history once no more arrives. */
async function storedIn(system: System, machines: Machine[]) {
  const accepted = async () =>
    JSON.stringify(await Promise.all(machines.map(({ id }) => system.settled(id))));
  for (let before = '', now = await accepted(); now !== before; now = await accepted()) {
    before = now;
    await sleep(2000);
  }
  let rows = 0;
  for (const { id } of machines)
    rows += (await system.get(`/machines/${id}/history`)).trim().split('\n').length - 1;
  return rows;
}

async function run({ rate, version, setting, kill }: Case, seconds: number) {
  // The simulator goes up to 50 Hz.
  const machines = machinesOf(Math.max(50, rate / 50));
  const system = await System.prepare();
  const port = await quietPort();
  const broker = await startMosquitto(system.scratch, port, setting ? [setting] : []);
  const file = join(system.scratch, 'bridge.yaml');
  await writeFile(file, `url: mqtt://127.0.0.1:${port}\n${version ? `version: ${version}` : ''}`);
  const bridgeHealth = async () => (await (await fetch(`${system.url}/healthz`)).json()).parts.bridge;
  const publishers: Publisher[] = [];
  try {
    await system.up(['--bridge', file]);
    for (const { id, type } of machines)
      publishers.push(await Publisher.connect(port, id, await system.addMachine(id, type)));
    await eventually(
      async () => (await bridgeHealth()).status === 'up' || Promise.reject(new Error('No bridge.')),
    );
    let restart: Promise<void> | undefined;
    const onSecond = (second: number) => {
      if (kill && second === seconds / 2)
        restart = system.down('SIGKILL').then(() => system.up(['--bridge', file]));
    };
    const stack = { publishers, finished: async () => restart };
    const sent = await publishLive(stack, machines, seconds, { messagesASecond: rate, onSecond });
    const stored = await storedIn(system, machines);
    return { sent, stored, reason: ((await bridgeHealth()).reason ?? '') as string };
  } finally {
    for (const publisher of publishers) publisher.close();
    await system.remove();
    broker.child.kill();
  }
}

export async function bridge(options: Options): Promise<Row[]> {
  const rows: Row[] = [];
  for (const each of CASES) {
    const { rate, version, setting, kill, mayLose } = each;
    const { sent, stored, reason } = await run(each, options.quick && !kill ? 10 : 40);
    const conditions = [version && `MQTT ${version}`, setting, kill && 'a kill -9'].filter(Boolean);
    const measure = [`bridge, ${rate} messages a second`, ...conditions].join(', ');
    const told = /dropped \d+/.exec(reason)?.[0];
    const result = `${whole(stored)} of ${whole(sent)} stored${told ? `; health says ${told}` : ''}`;
    progress(`${measure}: ${result}`);
    const target = mayLose ? 'all, or health tells' : 'all';
    rows.push({ measure, result, target, met: stored === sent || Boolean(mayLose && told) });
  }
  return rows;
}
