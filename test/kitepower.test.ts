import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { cli } from './support/cli';
import { eventually } from './support/eventually';
import { damageFigures, expectFigures } from './support/figures';
import { startStockClient } from './support/stock-clients';
import { System } from './support/system';

// Ten cycles of a 100 kW ground station, recorded by TU Delft and Kitepower B.V. (CC BY 4.0).
const FOLDER = resolve('../shared/data/kitepower-2019');
const present = existsSync(FOLDER);
if (!present) console.warn(`Skipping the recorded Kitepower logs: ${FOLDER} is absent.`);

(present ? describe : describe.skip)('the recorded Kitepower logs', () => {
  const model = join(FOLDER, 'model.yaml');
  let logs: string[];
  let system: System;
  let analysis;

  const episodes = (alerts) =>
    alerts.map(({ kind, severity, raisedAt, clearedAt, peak }) => ({
      kind,
      severity,
      raisedAt,
      clearedAt,
      peak,
    }));

  async function results(id: string) {
    await system.settled(id);
    return {
      alerts: await system.alerts(id),
      damage: damageFigures(await system.get(`/machines/${id}/life`)),
    };
  }

  beforeAll(async () => {
    logs = readdirSync(FOLDER)
      .filter((name) => name.endsWith('.csv'))
      .map((name) => join(FOLDER, name));
    system = await System.start();
    analysis = JSON.parse((await cli(['analyze', ...logs, '--model', model, '--json'])).stdout);
  });

  afterAll(() => system.remove());

  test('give the known answers by analyze', () => {
    expect(analysis).toMatchObject({
      rows: 12_160,
      samples: 12_151,
      rejected: 0,
      peakTension: { value: expect.closeTo(6608.97, 2), at: '2019-10-08T13:41:33.400Z' },
      spectrum: { rainflowCycles: 2009.5 },
      alerts: [
        {
          kind: 'overload',
          severity: 'warning',
          raisedAt: '2019-10-08T13:31:58.400Z',
          peak: expect.closeTo(5799, 0),
        },
        {
          kind: 'overload',
          severity: 'critical',
          raisedAt: '2019-10-08T13:39:33.700Z',
          peak: expect.closeTo(6115, 0),
        },
        {
          kind: 'overload',
          severity: 'critical',
          raisedAt: '2019-10-08T13:41:33.200Z',
          peak: expect.closeTo(6609, 0),
        },
      ],
    });
    const figures = { ...damageFigures(analysis), travel: analysis.travel };
    expectFigures(figures, { 'rope.tension': 1.06861e-10 }, 0.001);
    expectFigures(
      figures,
      { travel: 2090, 'bearingA.rolling': 4.062e-8, 'bearingB.rolling': 2.986e-8 },
      0.01,
    );
    expectFigures(figures, { 'drumShaft.bending': 5.34e-12 }, 0.03);
  });

  async function expectTheKnownAnswers(id: string) {
    const { alerts, damage } = await results(id);
    expect(episodes(alerts)).toEqual(episodes(analysis.alerts));
    expectFigures(damage, damageFigures(analysis));
    expect((await system.get(`/machines/${id}/history`)).trim().split('\n')).toHaveLength(1 + 12_151);
  }

  test.each([
    ['import', 'in-order', () => logs],
    ['import', 'newest-first', () => logs.toReversed()],
    ['replay', 'over-mqtt', () => logs],
  ])('give the same by %s, %s', async (command, id, files) => {
    await system.post('/machines', { id, model: readFileSync(model, 'utf8') });
    expect(await system.cli(command, ...files(), '--machine', id)).toMatchObject({ code: 0 });
    await expectTheKnownAnswers(id);
  });

  test('give the same over MQTT 5, from mosquitto_pub with a last will', async () => {
    const machine = 'mqtt-5';
    const { token } = await system.post('/machines', { id: machine, model: readFileSync(model, 'utf8') });
    const fields = ['time', 'ground_tether_force', 'ground_tether_reelout_speed'];
    const messages = logs.flatMap((log) => {
      const [header, ...rows] = readFileSync(log, 'utf8')
        .trim()
        .split('\n')
        .map((line) => line.split(','));
      return rows.map((row) => `{${fields.map((field) => `"${field}": ${row[header.indexOf(field)]}`)}}\n`);
    });
    const client = { program: 'mosquitto_pub', version: '5', port: system.mqttPort, qos: 1 } as const;
    const { child, ended } = await startStockClient({ ...client, machine, token });
    child.stdin.write(messages.join(''));
    await eventually(async () => expect(await system.settled(machine)).toMatchObject({ accepted: 12_160 }));
    // Dying without a DISCONNECT is what calls up a will.
    child.kill('SIGKILL');
    await ended;
    await expectTheKnownAnswers(machine);
  });

  test('change nothing when they are replayed again, nor at a restart', async () => {
    const before = await results('in-order');
    expect(await system.cli('replay', ...logs, '--machine', 'in-order')).toMatchObject({ code: 0 });
    expect(await results('in-order')).toEqual(before);
    await system.restart();
    expect(await results('in-order')).toEqual(before);
  });
});
