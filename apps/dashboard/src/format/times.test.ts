import { dateTime, fromWallTime } from './times';

test("a time is shown in the machine's zone", () => {
  expect(dateTime('2025-01-31T23:30:00Z', 'Europe/Zagreb')).toBe('1 Feb 2025, 00:30:00');
});

test.each([
  ['2025-01-31T09:00', 'Europe/Zagreb', '2025-01-31T08:00:00Z'],
  ['2025-03-30T01:30', 'Europe/Zagreb', '2025-03-30T00:30:00Z'],
  ['2025-03-30T03:30', 'Europe/Zagreb', '2025-03-30T01:30:00Z'],
  ['2025-07-01T00:00:15', 'Asia/Kathmandu', '2025-06-30T18:15:15Z'],
])('%s in %s is %s', (wall, zone, utc) => expect(fromWallTime(wall, zone)).toBe(Date.parse(utc)));
