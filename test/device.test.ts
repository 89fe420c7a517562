import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cuttableProxy } from './chaos/proxy';
import { storedSamples } from './chaos/stored-samples';
import { eventually } from './support/eventually';

import { System } from './support/system';
import { RIG_ALERTS, RIG_MODEL, RIG_SAMPLES } from './support/test-rig';

let system: System;
const children = [];

beforeAll(async () => {
  system = await System.start();
});

afterAll(async () => {
  for (const child of children) child.kill('SIGKILL');
  await system.remove();
});

function startDevice(machine, token, port = system.mqttPort, env = {}) {
  const spool = join(system.scratch, machine);
  const child = spawn(process.execPath, ['deploy/device/device.mjs'], {
    env: {
      PATH: process.env.PATH,
      MACHINE: machine,
      TOKEN: token,
      MQTT_URL: `mqtt://127.0.0.1:${port}`,
      SPOOL: spool,
      ...env,
    },
  });
  children.push(child);
  const device = {
    child,
    stderr: '',
    ended: once(child, 'close'),
    files: () => readdirSync(spool).map((name) => join(spool, name)),
    spooled: () => device.files().flatMap((path) => readFileSync(path, 'utf8').match(/\n/g) ?? []).length,
    feed: (samples) => child.stdin.write(samples.map((sample) => `${JSON.stringify(sample)}\n`).join('')),
  };
  child.stderr.on('data', (text) => (device.stderr += text));
  return device;
}

const accepted = async (machine) => (await system.get(`/machines/${machine}/ingest`)).accepted;

test('loses nothing across an outage in which it is killed too', async () => {
  const token = await system.addMachine('rig', RIG_MODEL);
  const link = await cuttableProxy(system.mqttPort);
  const first = startDevice('rig', token, link.port);
  first.feed(RIG_SAMPLES.slice(0, 50));
  await eventually(async () => expect([await accepted('rig'), first.spooled()]).toEqual([50, 0]));

  link.cut();
  first.feed(RIG_SAMPLES.slice(50, 650));
  await eventually(() => expect(first.spooled()).toBe(600));
  first.child.kill('SIGKILL');
  await first.ended;
  appendFileSync(first.files().at(-1), '{"ts":17149');

  const second = startDevice('rig', token, link.port);
  second.feed(RIG_SAMPLES.slice(650));
  second.child.stdin.end();
  await eventually(() => expect(second.spooled()).toBe(650));
  expect(await accepted('rig')).toBe(50);
  link.mend();

  expect(await second.ended).toEqual([0, null]);
  link.close();
  expect(second.files()).toEqual([]);
  expect(await system.settled('rig')).toMatchObject({ accepted: 700, rejected: 0 });
  expect(await storedSamples(system, 'rig')).toEqual(RIG_SAMPLES);
  expect((await system.alerts('rig')).filter(({ kind }) => kind === 'overload')).toMatchObject(RIG_ALERTS);
});

test('gives each line without a time its own, and names a line that is no sample', async () => {
  const before = Date.now();
  const device = startDevice('plain', await system.addMachine('plain', RIG_MODEL));
  device.child.stdin.end('{"tension": 1}\r\nbooting...\n\n7\n{"tension": 2}\n{"tension": 3}');
  await device.ended;
  await system.settled('plain');

  const samples = await storedSamples(system, 'plain');
  expect(samples.map(({ tension }) => tension)).toEqual([1, 2, 3]);
  expect(samples[0].ts).toBeGreaterThanOrEqual(before);
  expect(device.stderr).toMatch(/Left out "booting\.\.\."[^]*Left out "7"/);
});

test('keeps its samples while the token is wrong, and says why', async () => {
  await system.addMachine('locked', RIG_MODEL);
  const device = startDevice('locked', 'wrong');
  device.feed(RIG_SAMPLES.slice(0, 3));
  await eventually(() => expect(device.stderr).toMatch(/Not connected \(Connection refused/));
  await eventually(() => expect(device.spooled()).toBe(3));
  device.child.kill();
});

// util-linux's `script` makes the pseudo-terminal that stands for the port.
(process.platform === 'linux' ? test : test.skip)('reads a serial port', async () => {
  const terminal = spawn('script', ['-qc', 'tty; exec sleep 120', '/dev/null']);
  children.push(terminal);
  const port = String((await once(terminal.stdout, 'data'))[0]).trim();
  const token = await system.addMachine('serial', RIG_MODEL);
  const device = startDevice('serial', token, system.mqttPort, { SERIAL_PORT: port, BAUD: '9600' });
  await eventually(() => expect(device.stderr).toContain('Connected'));

  terminal.stdin.write(
    RIG_SAMPLES.slice(0, 5)
      .map((sample) => `${JSON.stringify(sample)}\r\n`)
      .join(''),
  );
  await eventually(async () =>
    expect(await storedSamples(system, 'serial')).toEqual(RIG_SAMPLES.slice(0, 5)),
  );
});
