import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { startProgram } from '../support/cli';
import { eventually } from '../support/eventually';
import { obtainProgram } from '../support/programs';
import { quietPort } from '../support/quiet-port';

const NODES = 3;
const SLOTS = 16_384;
const HOST = '127.0.0.1';

/** Three masters on loopback, each with a third of the slots. Naming the cluster port needs Redis 7. */
export async function startRedisCluster(folder: string) {
  const { path, env } = await obtainProgram('redis-server');
  const password = randomBytes(16).toString('hex');
  const startNode = async (index: number) => {
    const [port, clusterPort, dir] = [await quietPort(), await quietPort(), join(folder, `redis-${index}`)];
    await mkdir(dir);
    const settings = {
      bind: HOST,
      port,
      dir,
      requirepass: password,
      save: '',
      appendonly: 'yes',
      appendfsync: 'always',
      'cluster-enabled': 'yes',
      'cluster-port': clusterPort,
    };
    const run = startProgram(
      path,
      Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]),
      env,
    );
    process.on('exit', () => run.child.kill('SIGKILL'));
    await eventually(() => assert.match(run.stdout + run.stderr, /Ready to accept/), 20_000);
    const client = new Redis({ host: HOST, port, password });
    await client.cluster(
      'ADDSLOTSRANGE',
      ...[Math.ceil((index * SLOTS) / NODES), Math.ceil(((index + 1) * SLOTS) / NODES) - 1],
    );
    return { port, clusterPort, run, client };
  };

  const nodes = await Promise.all(Array.from({ length: NODES }, (_, index) => startNode(index)));
  for (const { port, clusterPort } of nodes.slice(1))
    await nodes[0].client.call('CLUSTER', 'MEET', HOST, port, clusterPort);
  for (const { client } of nodes)
    await eventually(async () => assert.match(await client.cluster('INFO'), /cluster_state:ok/));

  return {
    url: `redis+cluster://:${password}@${HOST}:${nodes[0].port}`,
    keyCounts: () => Promise.all(nodes.map(({ client }) => client.dbsize())),
    async stop() {
      for (const { client, run } of nodes) {
        client.disconnect();
        run.child.kill('SIGKILL');
        await run.ended;
      }
    },
  };
}
