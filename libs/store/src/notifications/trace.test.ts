import { frameOf, samplesOf } from '@winch-twin/telemetry';
import { mergeTrace, traceSpans } from './trace';

test('a short alert is kept whole, and a long one around its raise and its end', () => {
  const spans = (until, active = false) => traceSpans({ raisedAt: 100_000, until, active });
  expect(spans(500_000, true)).toEqual([{ from: 70_000, to: 130_001 }]);
  expect(spans(220_000)).toEqual([{ from: 70_000, to: 250_001 }]);
  expect(spans(500_000)).toEqual([
    { from: 70_000, to: 130_001 },
    { from: 470_000, to: 530_001 },
  ]);
});

test('late samples join the copy, and what history has lost stays in it', () => {
  const copy = frameOf([
    { ts: 1, tension: 10 },
    { ts: 3, tension: 30 },
  ]);
  const history = frameOf([
    { ts: 2, tension: 20 },
    { ts: 3, tension: 35, ropeSpeed: 1 },
  ]);
  expect(samplesOf(mergeTrace([copy, history]))).toEqual([
    { ts: 1, tension: 10 },
    { ts: 2, tension: 20 },
    { ts: 3, tension: 35, ropeSpeed: 1 },
  ]);
});

test("a fast logger's trace is thinned without losing a peak of any channel", () => {
  const samples = Array.from({ length: 60_000 }, (_, ts) => ({
    ts,
    tension: ts === 777 ? 5000 : ts % 7,
    ropeSpeed: ts === 778 ? -9 : ts % 5,
  }));
  const { times, columns } = mergeTrace([frameOf(samples)]);
  expect(times.length).toBeLessThanOrEqual(6000);
  expect(columns.tension).toContain(5000);
  expect(columns.ropeSpeed).toContain(-9);
});
