import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { Sender } from './chaos/sender';
import { storedSamples } from './chaos/stored-samples';
import { MAIN, startProgram } from './support/cli';
import { eventually } from './support/eventually';
import { damageFigures, expectFigures } from './support/figures';
import { ADMIN_TOKEN, System } from './support/system';
import { RIG_ALERTS, RIG_DAMAGE, RIG_MODEL, RIG_SAMPLES } from './support/test-rig';

let system: System;
const senders: Sender[] = [];

async function health() {
  const response = await fetch(`${system.url}/healthz`);
  const { parts } = await response.json();
  return {
    status: response.status,
    down: Object.keys(parts).filter((part) => parts[part].status === 'down'),
    parts,
  };
}

const allUp = () => eventually(async () => expect(await health()).toMatchObject({ status: 200, down: [] }));

const namesAsDown = (...parts: string[]) =>
  eventually(async () =>
    expect(await health()).toMatchObject({ status: 503, down: expect.arrayContaining(parts) }),
  );

const overloads = async (id: string) => (await system.alerts(id)).filter(({ kind }) => kind === 'overload');

/** A connected device that has sent the rig's first sample, and whose next message is all the rest. */
async function deviceOf(id: string) {
  const messages = () => [RIG_SAMPLES.slice(0, 1), RIG_SAMPLES.slice(1)].values();
  const sender = new Sender(
    { id, model: RIG_MODEL, messages },
    await system.addMachine(id, RIG_MODEL),
    system.mqttPort,
  );
  senders.push(sender);
  sender.send(1);
  await eventually(() => expect(sender.acknowledged).toHaveLength(1));
  return sender;
}

async function expectRecovery(device: Sender) {
  const { id } = device.machine;
  await allUp();
  await eventually(() => expect(device.acknowledged).toHaveLength(700));
  await system.settled(id);
  expect(await storedSamples(system, id)).toEqual(RIG_SAMPLES);
  expect(await overloads(id)).toMatchObject(RIG_ALERTS);
  expectFigures(damageFigures(await system.get(`/machines/${id}/life`)), RIG_DAMAGE);
}

async function removeSystem() {
  for (const sender of senders.splice(0)) sender.close();
  await system.remove();
}

describe('under up', () => {
  beforeAll(async () => void (system = await System.start()));
  afterAll(removeSystem);

  const pidOf = (server: string) => Number(fs.readFileSync(join(system.data, server, 'pid'), 'utf8'));

  /** Kills one of this system's servers. A folder in the place of its log keeps it from starting, until that is removed. */
  function takeDown(server: string) {
    const log = join(system.data, server, 'server.log');
    fs.rmSync(log);
    fs.mkdirSync(log);
    process.kill(pidOf(server), 'SIGKILL');
    return () => fs.rmdirSync(log);
  }

  test('with InfluxDB down, samples are acknowledged and alerts go on; then it restarts and the backlog drains', async () => {
    const device = await deviceOf('no-history');
    const allowRestart = takeDown('influx');
    await namesAsDown('influxdb');

    device.send(1);
    await eventually(async () => expect(await overloads('no-history')).toMatchObject(RIG_ALERTS));
    await eventually(() => expect(device.acknowledged).toHaveLength(700));
    expect((await system.get('/machines/no-history/ingest')).pending).toBeGreaterThanOrEqual(699);
    expect((await health()).down).not.toContain('redis');

    allowRestart();
    await expectRecovery(device);
    expect(system.run.stderr).toMatch(/InfluxDB stopped unexpectedly[^]*InfluxDB is running again/);
  });

  test('with Redis down, nothing is acknowledged; then it restarts and the device delivers', async () => {
    const device = await deviceOf('no-bus');
    const allowRestart = takeDown('redis');
    await namesAsDown('redis');

    device.send(1);
    const overHttp = await system.request('POST', '/machines/no-bus/telemetry', {
      body: RIG_SAMPLES.slice(0, 1),
    });
    expect(overHttp.status).toBe(503);
    await namesAsDown('redis', 'intake');
    expect(device.acknowledged).toHaveLength(1);
    expect((await health()).down).not.toContain('influxdb');

    allowRestart();
    await expectRecovery(device);
    expect(system.run.stderr).toMatch(/Redis stopped unexpectedly[^]*Redis is running again/);
  });
});

/** A small disk that only `up` and its children see, and that goes with them. */
const onSmallDisk = (folder: string) => [
  '-rm',
  'sh',
  '-c',
  'mount -t tmpfs -o size=96m none "$0" && exec "$@"',
  folder,
];
const canMount = spawnSync('unshare', [...onSmallDisk('/tmp'), 'true']).status === 0;

(canMount ? describe : describe.skip)(
  'on a small disk (skipped where `unshare -rm` cannot mount a tmpfs)',
  () => {
    beforeAll(async () => {
      system = await System.prepare();
      fs.mkdirSync(system.data);
      const up = [
        'up',
        '--data',
        system.data,
        '--http-port',
        `${system.httpPort}`,
        '--mqtt-port',
        `${system.mqttPort}`,
      ];
      const env = { WINCH_TWIN_ADMIN_TOKEN: ADMIN_TOKEN };
      system.run = startProgram('unshare', [...onSmallDisk(system.data), process.execPath, MAIN, ...up], env);
      await eventually(() => expect(system.run.stdout || system.run.stderr).toContain('is ready'));
    });
    afterAll(removeSystem);

    test('with the disk full, nothing is acknowledged; once there is room, the device delivers', async () => {
      const device = await deviceOf('no-room');
      await system.settled('no-room');
      const ballast = `/proc/${system.run.child.pid}/root${system.data}/ballast`;
      expect(() => fs.writeFileSync(ballast, Buffer.alloc(96 * 2 ** 20))).toThrow('ENOSPC');

      device.send(1);
      await eventually(() => expect(system.run.stderr).toContain('Redis stopped unexpectedly'));
      await namesAsDown('disk', 'intake');
      expect((await health()).parts.disk.reason).toContain('is full');
      expect(device.acknowledged).toHaveLength(1);

      fs.rmSync(ballast);
      await expectRecovery(device);
    });
  },
);
