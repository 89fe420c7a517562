import { BacklogMonitor } from './backlog-monitor';

/** Twice a second, a ping finds so many messages in flight, which are then stored. */
function isBehindAfter(inFlight: number[], laterMs = 0) {
  const monitor = new BacklogMonitor();
  let now = 0;
  for (const count of inFlight) {
    now += 500;
    monitor.pingSent(now);
    for (let message = 0; message < count; message++) monitor.messageCame(true, now);
    monitor.pingAnswered(now);
    monitor.storing(now);
    monitor.stored(count, now);
  }
  return monitor.isBehind(now + laterMs);
}

test("a broker's window that stays full means a backlog, until 5 s after it last was", () => {
  expect(isBehindAfter([3, 20, 20, 20, 20, 20, 20])).toBe(true);
  expect(isBehindAfter([3, 20, 20, 20, 20, 20, 20], 5000)).toBe(false);
  expect(isBehindAfter(Array(60).fill(1))).toBe(true);
});

test('a flow that fills it now and then does not', () => {
  expect(isBehindAfter([20, 20, 20, 20, 20, 12, 20, 20, 20, 20, 20])).toBe(false);
  expect(isBehindAfter([1, 1, 1, 1, 1, 1, 1, 1])).toBe(false);
  expect(isBehindAfter([900, 120, 120, 120, 120, 120, 120])).toBe(false);
  expect(isBehindAfter(Array(100).fill(0))).toBe(false);
});

test('a message that waits over 3 s for the disk means a backlog', () => {
  const monitor = new BacklogMonitor();
  monitor.storing(1000);
  expect([monitor.isBehind(4000), monitor.isBehind(4001)]).toEqual([false, true]);
  monitor.stored(1, 6000);
  expect([monitor.isBehind(10_999), monitor.isBehind(11_000)]).toEqual([true, false]);
});

test('so do messages that still come ahead of the answer to an old ping, but not a silent link', () => {
  const monitor = new BacklogMonitor();
  monitor.pingSent(0);
  expect(monitor.isBehind(4000)).toBe(false);
  monitor.messageCame(false, 4000);
  expect(monitor.isBehind(4000)).toBe(true);
});
