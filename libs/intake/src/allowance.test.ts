import { Allowance } from './allowance';

// With its own cost of ten, such a message is a second's allowance.
const SECOND = { accepted: 49_990, rejected: 0 };

test('a machine may send five seconds at once, then waits for each further one, and others do not', () => {
  const allowance = new Allowance();
  const waits = Array.from({ length: 7 }, () => allowance.spend('noisy', SECOND, 1, 0));
  expect(waits).toEqual([0, 0, 0, 0, 0, 1000, 2000]);
  expect(allowance.spend('quiet', SECOND, 1, 0)).toBe(0);
  expect([1500, 2000].map((now) => allowance.waitMs('noisy', now))).toEqual([500, 0]);
});

test('a long silence earns no more than the burst', () => {
  const allowance = new Allowance();
  allowance.spend('machine', SECOND, 1, 0);
  expect(Array.from({ length: 6 }, () => allowance.spend('machine', SECOND, 1, 1e9)).at(-1)).toBe(1000);
});
