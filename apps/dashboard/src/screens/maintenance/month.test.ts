import { daysAround, monthAfter } from './month';

test.each([
  ['2021-02', '2021-02-01', '2021-02-28', 28],
  ['2024-02', '2024-01-29', '2024-03-03', 35],
  ['2025-06', '2025-05-26', '2025-07-06', 42],
])('%s is shown from %s to %s', (month, first, last, count) => {
  const days = daysAround(month);
  expect([days[0], days.at(-1), days.length]).toEqual([first, last, count]);
});

test('months run on over the new year', () => {
  expect([monthAfter('2025-12', 1), monthAfter('2025-01', -1)]).toEqual(['2026-01', '2024-12']);
});
