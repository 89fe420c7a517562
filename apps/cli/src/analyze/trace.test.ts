import { Trace } from './trace';

it('keeps a single peak and dip of a long series, at their times, in few buckets', () => {
  const trace = new Trace();
  const odd = { 77_777: 900, 123_456: -5, 5: NaN };
  for (let time = 0; time < 200_000; time++) trace.add(time, odd[time] ?? 100);
  const bucketAt = (time) => trace.buckets.find(({ from, to }) => from <= time && time <= to);

  expect(trace.buckets.length).toBeLessThanOrEqual(1400);
  expect([5, 77_777, 123_456, 199_999].map(bucketAt)).toMatchObject([
    { least: 100, most: 100 },
    { least: 100, most: 900 },
    { least: -5, most: 100 },
    { least: 100, most: 100 },
  ]);
});
