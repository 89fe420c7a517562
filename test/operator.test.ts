import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { faultsOf, settled } from './support/browser-audit';
import { cli } from './support/cli';
import { eventually } from './support/eventually';
import { launchBrowser } from './support/programs';
import { startWebServer } from './support/receivers';
import { ADMIN_TOKEN, System } from './support/system';

// What an operator must not miss, and must not be told.

const DAY = 86_400_000;
const WINCH = {
  ratedTension: '5 kN',
  limits: { speed: '2 m/s' },
  rope: { material: 'polyester', diameter: '10 mm', breakingForce: '20 kN', length: '50 m' },
  drum: { diameter: '250 mm' },
};

let system: System;
let browser: Browser;
let page: Page;
let web: Awaited<ReturnType<typeof startWebServer>>;

beforeAll(async () => {
  [system, browser, web] = await Promise.all([System.start(), launchBrowser(), startWebServer()]);
  page = await browser.newPage({ viewport: { width: 360, height: 740 } });
  page.setDefaultTimeout(60_000);
  await page.request.post(`${system.url}/api/v1/session`, {
    data: { token: ADMIN_TOKEN },
    headers: { origin: system.url },
  });
  await page.goto(system.url);
});

afterAll(async () => {
  await browser?.close();
  web?.close();
  await system?.remove();
});

const seconds = (from: number, count: number, readings: object) =>
  Array.from({ length: count + 1 }, (_, second) => ({ ts: from + 1000 * second, ...readings }));

async function send(id: string, samples: object[]) {
  await system.post(`/machines/${id}/telemetry`, samples);
  await system.settled(id);
}

async function visit(path: string) {
  await page.evaluate((to) => history.pushState(null, '', to), path);
  await settled(page);
}

async function workByHand(machine: string, action: string, report: object = {}) {
  const { id } = await system.post('/work-orders', { machine, title: 'By hand', action });
  return system.post(`/work-orders/${id}/complete`, report);
}

const activeKinds = async (id: string) =>
  (await system.alerts(id)).flatMap(({ kind, clearedAt }) => (clearedAt ? [] : [kind])).sort();
const untilActive = (id: string, ...kinds: string[]) =>
  eventually(async () => expect(await activeKinds(id)).toEqual(kinds));

describe('a broken strand', () => {
  test('raises a critical alert, which is sent', async () => {
    await system.post('/machines', { id: 'tow', name: 'Nursery tow', type: 'ski-tow' });
    await system.post('/notifications/channels', {
      name: 'Hook',
      machines: ['tow'],
      secret: 'signing-key-of-the-tests',
      target: { type: 'webhook', url: `${web.url}/hook` },
    });
    await workByHand('tow', 'inspect-rope', {
      at: new Date(Date.now() - DAY).toISOString(),
      rope: { brokenStrand: true },
    });
    await eventually(async () =>
      expect((await system.get('/notifications/deliveries')).items).toMatchObject([
        { event: 'raised', status: 'sent', title: 'Nursery tow, discard (critical)' },
      ]),
    );
    expect(await system.get('/machines/tow/logbook')).toMatch(/DO NOT USE.*A strand is broken/);
  });

  test('stays first on every screen, though acknowledged, shelved and out of service', async () => {
    const [{ id }] = await system.alerts('tow');
    await system.post(`/alerts/${id}/acknowledge`, {});
    await system.post(`/alerts/${id}/shelve`, { minutes: 60 });
    await system.call('PUT', '/machines/tow/out-of-service', {});
    await system.addMachine('another', WINCH);
    await send('another', seconds(Date.now() - 5000, 3, { tension: 9000 }));

    const views = ['', '/history', '/design', '/settings', '/operate', '/life'].map(
      (view) => `/machines/tow${view}`,
    );
    for (const path of ['/alerts', '/maintenance?machine=tow', ...views]) {
      await visit(path);
      await eventually(async () =>
        expect(await page.locator('main').innerText()).toMatch(
          /^Nursery tow: do not use.*A strand is broken/,
        ),
      );
    }
    await page.getByRole('button', { name: /Rope.*Discarded/ }).waitFor();
    expect(await faultsOf(page)).toEqual([]);
    await visit('/');
    await page.getByRole('heading', { name: 'another' }).waitFor();
    expect(await page.locator('.fleet-row').first().innerText()).toMatch(/^Nursery tow.*Do not use/s);
  });

  test('ends with a new rope, also one that is dated only by the day', async () => {
    const { completion } = await workByHand('tow', 'inspect-rope', { rope: { brokenStrand: true } });
    await system.post('/machines/tow/parts', { part: 'rope', at: completion.at.slice(0, 10) });
    await untilActive('tow');
    expect((await system.get('/machines/tow')).attention.discarded).toBe(false);
    expect(await system.alerts('tow')).toHaveLength(1);
  });
});

describe('a motor speed without a gear ratio', () => {
  const samples = seconds(Date.now() - 700_000, 700, { motorSpeed: 1420 });

  test('gives no rope speed, travel, wear or overspeed, and the missing figure is named', async () => {
    await system.addMachine('bare', WINCH);
    await send('bare', samples);
    const why = expect.stringContaining('no gear ratio');
    const { derived } = (await system.get('/machines/bare')).state;
    expect([derived.ropeSpeed, derived.notKnown]).toEqual([undefined, { ropeSpeed: why }]);
    expect(await system.get('/machines/bare/life')).toMatchObject({
      travel: 0,
      notKnown: { travel: why },
      parts: [{ damage: 0, damageStatus: 'not-known', damageReason: why }],
    });
    expect((await system.get('/machines/bare/rules')).items).toContainEqual(
      expect.objectContaining({ kind: 'overspeed', on: false, reason: why }),
    );
    expect((await system.get('/machines/bare/cycles')).items).toMatchObject([{ distanceKnown: false }]);
    expect(await system.alerts('bare')).toEqual([]);
  });

  test('shows as not known on the screen, the logbook and the report of analyze', async () => {
    const [log, model, report] = ['log.csv', 'model.json', 'report.html'].map((name) =>
      join(system.scratch, name),
    );
    await writeFile(log, await system.get('/machines/bare/history'));
    await writeFile(model, JSON.stringify(WINCH));
    const { stdout } = await cli(['analyze', log, '--model', model, '--report', report]);
    await visit('/machines/bare/life');
    await page.getByText('Why this figure').waitFor();
    const sheets = [await system.get('/machines/bare/logbook'), await readFile(report, 'utf8')];
    for (const text of [await page.locator('main').innerText(), stdout, ...sheets]) {
      expect(text).toMatch(/not known.*no gear ratio/is);
      expect(text).not.toMatch(/\b0(\.0)?\s(% used|km|m of travel)|<td>0\s%<\/td><\/tr>|0\.00e\+0/);
    }
  });

  test('is rated once the ratio is given', async () => {
    await visit('/machines/bare');
    await page.getByRole('button', { name: 'Give the gear ratio' }).click();
    await page.getByLabel('Gear ratio', { exact: true }).fill('40');
    await page.getByRole('button', { name: 'Save' }).click();
    // 700 s at π · 0.25 m · 1420 rpm / 40.
    await eventually(async () =>
      expect((await system.get('/machines/bare/life')).travel).toBeCloseTo(325.3, 1),
    );
  });
});

test('rules that are switched off end their alerts without another sample, and raise no more', async () => {
  const rope = { ...WINCH.rope, use: { runningTime: '2 s' } };
  const model = { ...WINCH, rope, alerts: { offline: { after: '1 s' } } };
  const turn = (id: string, enabled: boolean, ...kinds: string[]) =>
    system.call('PUT', `/machines/${id}/model`, {
      from: `${Date.now()}`,
      params: Object.fromEntries(kinds.map((kind) => [`alerts.${kind}.enabled`, enabled])),
    });
  const kinds = ['life', 'offline', 'overload', 'sensor'];
  const start = Date.now() - 60_000;
  const work = async (from: number) => {
    await send('loud', seconds(from, 3, { tension: 9000, ropeSpeed: 1 }));
    await system.request('POST', '/machines/loud/telemetry', { body: { ts: Date.now() + DAY, tension: 1 } });
  };
  await system.addMachine('loud', model);
  await work(start);
  await untilActive('loud', ...kinds);
  await turn('loud', false, ...kinds);
  await untilActive('loud');

  // These samples are from before the switch. The offline alert, once it is back, shows that they have been judged.
  await work(start + 30_000);
  await turn('loud', true, 'offline');
  await untilActive('loud', 'offline');
  expect(await system.alerts('loud')).toHaveLength(kinds.length + 1);
});

describe('in Denver', () => {
  /** Seven hours behind UTC in winter. */
  const MIDNIGHT = '2025-01-15T07:00:00.000Z';

  beforeAll(() => system.addMachine('denver', { ...WINCH, timeZone: 'America/Denver' }));

  test('a due date is that day, in the calendar too', async () => {
    const order = await system.post('/work-orders', {
      machine: 'denver',
      title: 'Paint',
      dueAt: '2087-01-15',
    });
    expect(order.dueAt).toBe('2087-01-15T07:00:00.000Z');
    expect(await system.get('/calendar.ics?machine=denver')).toContain('DTSTART;VALUE=DATE:20870115');
    expect((await system.post(`/work-orders/${order.id}/reschedule`, { dueAt: '2025-01-15' })).dueAt).toBe(
      MIDNIGHT,
    );
  });

  test('a span of one date holds that whole day', async () => {
    const starts = ['15T06:50', '15T07:10', '16T06:50', '16T07:10'].map((time) =>
      Date.parse(`2025-01-${time}Z`),
    );
    await send(
      'denver',
      starts.flatMap((start) => seconds(start, 2, { tension: 900, ropeSpeed: 1 })),
    );
    const day = 'from=2025-01-15&to=2025-01-15';
    const rows = async (path: string) => (await system.get(path)).trim().split('\n').length - 1;
    expect(await rows(`/machines/denver/history?${day}`)).toBe(6);
    expect(await rows(`/exports/cycles.csv?machine=denver&${day}`)).toBe(2);
    expect((await system.get(`/machines/denver/cycles?${day}`)).items).toMatchObject([
      { startedAt: '2025-01-16T06:50:00.000Z' },
      { startedAt: '2025-01-15T07:10:00.000Z' },
    ]);
  });

  test.each([
    ['POST', 'parts', { part: 'rope', at: '2025-01-10' }, { at: '2025-01-10T07:00:00.000Z' }],
    ['POST', 'rope-changes', { kind: 'turn', at: '2025-01-11' }, { at: '2025-01-11T07:00:00.000Z' }],
    ['POST', 'hour-meter', { hours: 100, at: '2025-01-15' }, { at: MIDNIGHT }],
    ['PUT', 'model', { params: { name: 'Denver' }, from: '2025-01-15' }, { from: MIDNIGHT }],
  ])('%s %s takes %j for that day', async (method, path, body, answer) => {
    expect(await system.call(method, `/machines/denver/${path}`, body)).toMatchObject(answer);
  });

  test('an hour meter that gains 10,900 h in ten days is refused, and a new one is recorded', async () => {
    const body = { hours: 11_000, at: '2025-01-25' };
    expect(await system.request('POST', '/machines/denver/hour-meter', { body })).toMatchObject({
      status: 400,
      body: { detail: expect.stringMatching(/cannot gain 10900 h.* 240 h.*replaced/) },
    });
    await system.post('/machines/denver/hour-meter', { ...body, replaced: true });
    await system.post('/machines/denver/hour-meter', { hours: 11_020, at: '2025-01-30' });
    const { runningHours, estimatedHours } = await system.get('/machines/denver/life');
    expect(runningHours + estimatedHours).toBeCloseTo(120, 1);
  });

  test('calibrating on an order opened by hand moves the next date by a year', async () => {
    await workByHand('denver', 'calibrate', { at: '2025-03-01' });
    expect((await system.get('/machines/denver/plan')).schedule).toContainEqual(
      expect.objectContaining({
        task: 'calibrate',
        lastDoneAt: '2025-03-01T07:00:00.000Z',
        dueAt: '2026-03-01T07:00:00.000Z',
      }),
    );
  });
});
