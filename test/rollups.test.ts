import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { History } from '@winch-twin/history';
import { openDataFolder, startInflux } from '@winch-twin/servers';
import { frameOf } from '@winch-twin/telemetry';

const HOUR = 3_600_000;
const START = Date.UTC(2024, 0, 1);
const DAYS = { from: START, to: START + 48 * HOUR };

let scratch, folder, influx;
let history: History;

beforeAll(async () => {
  scratch = await mkdtemp(join(tmpdir(), 'winch-twin-rollups-'));
  folder = await openDataFolder(scratch);
  influx = await startInflux(folder);
  history = new History(influx.url);
  await history.prepare();
  // 100 N every 10 s, with one peak of 4420 N in the second hour: that hour's mean is 100 + 4320 / 360.
  const samples = Array.from({ length: 48 * 360 }, (_, row) => ({
    ts: START + row * 10_000,
    tension: row === 400 ? 4420 : 100,
  }));
  await history.write([['rig', frameOf(samples)]]);
  await history.rollups.refresh('rig', DAYS);
});

afterAll(async () => {
  await influx.stop();
  await folder.release();
  await rm(scratch, { recursive: true });
});

test('a long chart from rollups keeps the peak and the mean', async () => {
  const { times, channels } = await history.envelope('rig', DAYS, 48, []);
  expect(times).toEqual(Array.from({ length: 48 }, (_, hour) => START + hour * HOUR));
  expect(channels.tension.max.slice(0, 3)).toEqual([100, 4420, 100]);
  expect(channels.tension.mean.slice(0, 3)).toEqual([100, 112, 100]);
  expect(Object.keys(channels)).toEqual(['tension']);
});

test('a peak just outside the span stays outside', async () => {
  const peakAt = START + 4_000_000;
  const largest = async (from: number) =>
    Math.max(...(await history.envelope('rig', { from, to: DAYS.to }, 40, [])).channels.tension.max);
  expect(await largest(peakAt)).toBe(4420);
  expect(await largest(peakAt + 1)).toBe(100);
});

test('a late peak shows while its hour is stale, and after the hour is rolled up again', async () => {
  const hour = { from: START + 30 * HOUR, to: START + 31 * HOUR };
  const peakOfHour = async (stale) =>
    (await history.envelope('rig', DAYS, 48, stale)).channels.tension.max[30];
  await history.write([['rig', frameOf([{ ts: hour.from + 1, tension: 9000 }])]]);
  expect(await peakOfHour([])).toBe(100);
  expect(await peakOfHour([hour])).toBe(9000);
  await history.rollups.refresh('rig', hour);
  expect(await peakOfHour([])).toBe(9000);
});

test('samples are kept until a retention is set', async () => {
  const expiring = new History(`${influx.url}/expiring`, 2);
  await expiring.prepare();
  await expect(expiring.write([['rig', frameOf([{ ts: START, tension: 1 }])]])).rejects.toMatchObject({
    name: 'PointsRefused',
    dropped: 1,
  });
  expect(expiring.expiredBefore(DAYS.to)).toBe(START);
  expect(history.expiredBefore(DAYS.to)).toBe(-Infinity);
});
