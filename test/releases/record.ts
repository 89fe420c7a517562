// Has a release write the files that upgrade.test.ts opens. With a build of that release in DIR:
// WINCH_TWIN_DIST=DIR node tools/run.mjs test/releases/record.ts
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { cli } from '../support/cli';
import { eventually } from '../support/eventually';
import { System } from '../support/system';
import { RIG_MODEL, RIG_SAMPLES, RIG_START } from '../support/test-rig';
import { filesOf, flagsOf, PASSWORD, type Recording } from './recording';

const DAY_MS = 86_400_000;
const daysOn = (days: number) => new Date(RIG_START + days * DAY_MS).toISOString();

const OF_THE_SITE = ['accounts', 'tokens', 'audit', 'alerts', 'work-orders', 'calendar-feeds'].concat(
  ['channels', 'settings'].map((name) => `notifications/${name}`),
);
const OF_A_MACHINE =
  'history life parts upkeep plan model models design tokens cycles rules ingest rejected'.split(' ');

/** A test rig with a record of every kind, and a simulated machine of each built-in type. */
async function fill(system: System): Promise<Recording['tokens']> {
  const machine = await system.addMachine('rig', RIG_MODEL);
  await system.post('/machines/rig/telemetry', RIG_SAMPLES);
  for (const body of ['not JSON', { ts: 100, tension: 10 }])
    await system.request('POST', '/machines/rig/telemetry', { body });
  await system.settled('rig');
  await system.post(`/alerts/${(await system.alerts('rig'))[0].id}/acknowledge`, { note: 'A test load' });
  await system.post('/machines/rig/rope-changes', { kind: 'cut', length: 10, at: daysOn(1) });
  await system.post('/machines/rig/hour-meter', { hours: 5, at: daysOn(2) });
  await system.post('/machines/rig/parts', { part: 'near', serial: 'N-2', reason: 'damaged', at: daysOn(3) });
  const order = (more: object) => system.post('/work-orders', { machine: 'rig', title: 'By hand', ...more });
  await order({ dueAt: '2099-01-15T12:00:00Z' });
  const inspection = await order({ action: 'inspect', part: 'rope' });
  await system.post(`/work-orders/${inspection.id}/complete`, {
    rope: { brokenStrand: true },
    at: daysOn(4),
  });

  for (const { type } of (await system.get('/types')).items) {
    const log = join(system.scratch, `${type}.csv`);
    await system.post('/machines', { id: type, type, name: `Simulated ${type}` });
    await cli(['simulate', type, '--seed', '1', '--duration', '120', '--out', log]);
    await system.cli('import', log, '--machine', type);
    await system.settled(type);
  }

  await system.post('/accounts', { name: 'owner', role: 'admin', password: PASSWORD });
  const target = { type: 'webhook', url: 'http://127.0.0.1:9/hook' };
  await system.post('/notifications/channels', { name: 'Hook', enabled: false, target, secret: PASSWORD });
  const viewer = await system.post('/tokens', { label: 'Screen', role: 'viewer' });
  const feed = await system.post('/calendar-feeds', { name: 'Workshop' });
  await eventually(async () => {
    const { items } = await system.get('/work-orders?machine=rig');
    if (!items.some(({ cause }) => cause === 'overload')) throw new Error('The planner has not looked yet.');
  });
  return { machine, viewer: viewer.token, feed: feed.path };
}

async function record(system: System): Promise<Recording> {
  const tokens = await fill(system);
  const machines: string[] = (await system.get('/machines')).items.map(({ id }) => id);
  const paths = [
    ...OF_THE_SITE.map((name) => `/${name}`),
    ...machines.flatMap((id) => [
      `/machines/${id}`,
      ...OF_A_MACHINE.map((name) => `/machines/${id}/${name}`),
    ]),
  ];
  await system.settled('rig');
  const answers = Object.fromEntries(
    await Promise.all(paths.map(async (path) => [path, await system.get(path)])),
  );
  const commands = [...(await cli(['--help'])).stdout.matchAll(/^ {2}(?!help)([a-z][\w-]+)/gm)].map(
    ([, name]) => name,
  );
  const openApi = await (await fetch(`${system.url}/docs/openapi.json`)).json();
  return { flags: await flagsOf(commands), openApi, answers, tokens };
}

const system = await System.start();
try {
  const recording = await record(system);
  const files = filesOf(JSON.parse(readFileSync(join(system.data, 'winch-twin.json'), 'utf8')).format);
  mkdirSync(files.folder, { recursive: true });
  writeFileSync(files.recording, gzipSync(JSON.stringify(recording)));
  console.log((await system.cli('backup', files.backup)).stdout);
  await system.down();
  // Settings and logs name the folder's own path, and each start writes them anew.
  const leftOut = ['--exclude=*.conf', '--exclude=*.log', '--owner=0', '--group=0'];
  execFileSync('tar', ['-czf', files.data, ...leftOut, '-C', system.data, '.']);
} finally {
  await system.remove();
}
