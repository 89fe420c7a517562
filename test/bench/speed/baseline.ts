import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { openDataFolder, startInflux } from '@winch-twin/servers';
import { type Run, startProgram } from '../../support/cli';
import { eventually } from '../../support/eventually';
import { queryInflux } from '../../support/influx-query';
import { obtainProgram } from '../../support/programs';
import { quietPort } from '../../support/quiet-port';
import type { Machine } from './load';
import { flowOf, mosquittoSettings, NODE_RED_SETTINGS } from './node-red-flow';
import { Publisher } from './publisher';
import { progress } from './report';
import type { Stack } from './stack';

export const NODE_RED_VERSION = '4.1.18';
const PATIENCE_MS = 300_000;

async function obtainNodeRed() {
  const { WINCH_TWIN_CACHE, XDG_CACHE_HOME = join(homedir(), '.cache') } = process.env;
  const home = resolve(
    WINCH_TWIN_CACHE || join(XDG_CACHE_HOME, 'winch-twin'),
    `node-red-${NODE_RED_VERSION}`,
  );
  // npm writes this record last.
  if (!existsSync(join(home, 'node_modules/.package-lock.json'))) {
    progress(`Installing Node-RED into ${home} (first time only)`);
    await mkdir(home, { recursive: true });
    const flags = ['--prefix', home, '--ignore-scripts', '--no-audit', '--no-fund'];
    const { code, stderr } = await startProgram('npm', ['install', ...flags, `node-red@${NODE_RED_VERSION}`])
      .ended;
    if (code !== 0) throw new Error(stderr);
  }
  return join(home, 'node_modules/node-red/red.js');
}

/** An empty InfluxDB, with the settings that `up` gives its own. */
export async function withInflux<T>(use: (url: string, scratch: string) => Promise<T>): Promise<T> {
  const scratch = await mkdtemp(join(tmpdir(), 'winch-twin-bench-'));
  const folder = await openDataFolder(join(scratch, 'data'));
  const influx = await startInflux(folder);
  try {
    await queryInflux(influx.url, 'CREATE DATABASE winch_twin');
    return await use(influx.url, scratch);
  } finally {
    await influx.stop();
    await folder.release();
    await rm(scratch, { recursive: true, force: true });
  }
}

/** A new Mosquitto, Node-RED and InfluxDB, and these machines connected. */
export async function withNodeRed<T>(machines: Machine[], use: (stack: Stack) => Promise<T>): Promise<T> {
  const [red, mosquitto] = [await obtainNodeRed(), await obtainProgram('mosquitto')];
  return withInflux(async (influxUrl, scratch) => {
    const port = await quietPort();
    const file = async (name: string, text: string) => {
      await writeFile(join(scratch, name), text);
      return join(scratch, name);
    };
    await file('flows.json', JSON.stringify(flowOf(port, influxUrl)));
    const settings = await file('settings.js', `module.exports = ${JSON.stringify(NODE_RED_SETTINGS)};`);
    const broker = startProgram(
      mosquitto.path,
      ['-c', await file('mosquitto.conf', mosquittoSettings(port))],
      mosquitto.env,
    );
    const flow = startProgram(process.execPath, [red, '--userDir', scratch, '--settings', settings]);
    const publishers: Publisher[] = [];
    try {
      await eventually(() => {
        if (!broker.stderr.includes('winch/+/telemetry'))
          throw new Error(`Node-RED did not subscribe:\n${broker.stderr}${flow.stdout}${flow.stderr}`);
      });
      for (const { id } of machines) publishers.push(await Publisher.connect(port, id, 'none'));
      const pids = {
        'Node-RED': Number(flow.child.pid),
        Mosquitto: Number(broker.child.pid),
        InfluxDB: parseInt(await readFile(join(scratch, 'data/influx/pid'), 'utf8')),
      };
      return await use({ publishers, pids, influxUrl, finished: (samples) => written(flow, samples) });
    } finally {
      for (const publisher of publishers) publisher.close();
      for (const { child } of [flow, broker]) child.kill('SIGKILL');
      await Promise.all([flow.ended, broker.ended]);
    }
  });
}

async function written(flow: Run, samples: number) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!flow.stdout.includes(`written ${samples}\n`)) {
    if (/^failed /m.test(flow.stdout) || flow.code !== null || Date.now() > deadline)
      throw new Error(`Node-RED did not write ${samples} samples:\n${flow.stdout.slice(-2000)}`);
    await sleep(5);
  }
}
