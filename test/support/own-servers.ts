import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { startProgram } from './cli';
import { eventually } from './eventually';
import { queryInflux } from './influx-query';
import { obtainProgram } from './programs';
import { quietPort } from './quiet-port';

async function start(name: 'redis-server' | 'influxd', args: string[]) {
  const { path, env } = await obtainProgram(name);
  const run = startProgram(path, args, env);
  return () => (run.child.kill('SIGKILL'), run.ended);
}

/** A Redis as a user runs it, with a connection to command it. */
export async function startOwnRedis(folder: string) {
  const port = await quietPort();
  await mkdir(folder);
  const settings = { bind: '127.0.0.1', port, dir: folder, 'repl-diskless-sync-delay': 0 };
  const kill = await start(
    'redis-server',
    Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]),
  );
  const client = new Redis(port, '127.0.0.1', { maxRetriesPerRequest: null }).on('error', () => undefined);
  await client.ping();
  return { port, url: `redis://127.0.0.1:${port}`, client, stop: () => (client.disconnect(), kill()) };
}

/** An InfluxDB as a user runs it: it cuts answers at `maxRows`, and gives a new database no retention policy. */
export async function startOwnInflux(folder: string, maxRows: number) {
  const host = `127.0.0.1:${await quietPort()}`;
  const file = join(folder, 'influxdb.conf');
  await mkdir(folder);
  await writeFile(
    file,
    `reporting-disabled = true
    reporting-enabled = false
    bind-address = "127.0.0.1:0"
    [meta]
    dir = "${folder}/meta"
    retention-autocreate = false
    [data]
    dir = "${folder}/data"
    wal-dir = "${folder}/wal"
    [monitor]
    store-enabled = false
    [http]
    bind-address = "${host}"
    auth-enabled = true
    max-row-limit = ${maxRows}`,
  );
  const stop = await start('influxd', ['run', '-config', file]);
  const urlOf = (user: string, database = '') => `http://${user}:secret@${host}/${database}`;
  const query = (statement: string) => queryInflux(urlOf('admin'), statement);
  await eventually(() => query("CREATE USER admin WITH PASSWORD 'secret' WITH ALL PRIVILEGES"));
  return { urlOf, query, stop };
}
