import { DropCounter } from './drop-counter';

const run = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

test.each([
  ['no gap, through the wrap', [...run(65_000, 65_535), ...run(1, 10)], 0],
  ['a full queue, then live messages', [...run(41, 1040), 1541, 1542, 1545], 502],
  ['a gap across the wrap', [...run(64_001, 65_530), 4], 8],
  ['a broker that picks ids at random', [900, 17, 40_000, 3, 12_000], 0],
  ['a broker that takes the lowest free id', [...run(1, 900), ...run(1, 40), ...run(901, 950), 41], 0],
])('%s', (_name, ids, missing) => {
  const counter = new DropCounter();
  expect(ids.reduce((sum, id) => sum + counter.missingBefore(id), 0)).toBe(missing);
});
