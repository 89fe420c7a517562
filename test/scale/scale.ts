// npm run scale -- [SCENARIO...]: separate services on a Redis Cluster must give the results of a single process.
import assert from 'node:assert/strict';
import { Argument, program } from 'commander';
import { openDataFolder, startInflux } from '@winch-twin/servers';
import { eventually } from '../support/eventually';
import { ADMIN_TOKEN, System } from '../support/system';
import { Instances } from './instances';
import { startRedisCluster } from './redis-cluster';
import { compare, resultsOf } from './results';
import { SCENARIOS } from './scenarios';
import { publish, workloadOf } from './workload';

/** The historian comes first, since it makes the database that the others wait for. */
const COUNTS = { historian: 1, ingest: 2, twin: 2, fatigue: 2, planner: 1 };

const names = SCENARIOS.map(({ name }) => name);
program
  .name('npm run scale --')
  .addArgument(new Argument('[scenario...]', 'by default all').choices(names))
  .parse();
const chosen = SCENARIOS.filter(({ name }) => program.args.length === 0 || program.args.includes(name));

const stops: (() => Promise<unknown>)[] = [];
try {
  console.error('Starting the single process, the cluster and its services...');
  const single = await System.start();
  stops.push(() => single.remove());
  const scaled = await System.prepare();
  stops.push(() => scaled.remove());
  const cluster = await startRedisCluster(scaled.scratch);
  stops.push(cluster.stop);
  const folder = await openDataFolder(scaled.data);
  const influx = await startInflux(folder);
  stops.push(() => influx.stop().then(() => folder.release()));
  const instances = new Instances({
    WINCH_TWIN_ADMIN_TOKEN: ADMIN_TOKEN,
    WINCH_TWIN_REDIS_URL: cluster.url,
    WINCH_TWIN_INFLUX_URL: influx.url,
  });
  stops.push(() => instances.stop());
  for (const [service, count] of Object.entries(COUNTS)) await instances.startAll(service, count);
  scaled.run = (await instances.start('api', '0/1', scaled)).run;

  for (const { name, title, disturb, confirm } of chosen) {
    const workload = workloadOf(name);
    const mqttPorts = instances.of('ingest').map(({ mqttPort }) => mqttPort);
    try {
      await publish(single, [single.mqttPort], workload);
      await publish(scaled, mqttPorts, workload, disturb && (() => disturb(instances)));
      // Work orders follow the damage, and `pending` does not wait for them.
      const summary = await eventually(async () =>
        compare(await resultsOf(scaled, workload), await resultsOf(single, workload), workload),
      );
      confirm?.(instances);
      console.log(`${title}: equal (${summary}).`);
    } catch (error) {
      console.error(instances.lastWords, error);
      console.log(`${title}: FAILED.`);
      process.exitCode = 1;
    }
  }
  const keys = await cluster.keyCounts();
  console.log(`Keys on the three nodes: ${keys.join(', ')}.`);
  assert(keys.every((count) => count > 0));
} finally {
  for (const stop of stops.reverse()) await stop();
}
