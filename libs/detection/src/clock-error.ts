import type { Instant } from '@winch-twin/telemetry';

const EARLIEST = Date.UTC(2000, 0);
const MOST_AHEAD_MS = 5 * 60_000;

const STEPS = [
  ['years', 365.25 * 86_400_000],
  ['days', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
] as const;

export function isBelievableTime(time: Instant, now: Instant): boolean {
  return time >= EARLIEST && time <= now + MOST_AHEAD_MS;
}

/** Such as `57.0 years behind`. */
export function describeClockError(errorMs: number): string {
  const size = Math.abs(errorMs);
  const [unit, length] = STEPS.find(([, step]) => size >= 2 * step) ?? ['s', 1000];
  return `${(size / length).toFixed(1)} ${unit} ${errorMs > 0 ? 'ahead' : 'behind'}`;
}
