import { RebuildTimer } from './rebuild-timer';

/** The times at which a rebuild would start, over 100 s in which late pieces come at `pieces`. */
function rebuildsFor(pieces: number[]) {
  const timer = new RebuildTimer();
  const rebuilds = [];
  let marked = false;
  for (let now = 0; now <= 100_000; now += 100) {
    if (pieces.includes(now)) {
      timer.noteLate(now);
      marked = true;
    }
    if (!marked || !timer.isDue(now)) continue;
    rebuilds.push(now);
    timer.caughtUp(now, (marked = false));
  }
  return rebuilds;
}

const every = (ms: number, count: number) => Array.from({ length: count }, (_, index) => index * ms);

it('rebuilds once after a burst of pieces', () => {
  expect(rebuildsFor(every(100, 51))).toEqual([5600]);
});

it('learns the pace of slow pieces from the first two', () => {
  expect(rebuildsFor(every(2000, 6))).toEqual([600, 13_000]);
});

it('rebuilds every half minute while pieces never stop', () => {
  expect(rebuildsFor(every(100, 1001))).toEqual([30_000, 60_100, 90_200]);
});
