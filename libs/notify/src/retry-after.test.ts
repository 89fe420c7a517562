import { retryAfterMs } from './retry-after';

const date = 'Sun, 06 Nov 1994 08:48:07 GMT';

// The three forms of a date are the examples of RFC 9110, 5.6.7. They lie 90 s after `date`.
test.each([
  ['120', 120_000],
  ['0.25', 250],
  ['Sun, 06 Nov 1994 08:49:37 GMT', 90_000],
  ['Sunday, 06-Nov-94 08:49:37 GMT', 90_000],
  ['Sun Nov  6 08:49:37 1994', 90_000],
  ['99999999999999999999', 86_400_000],
  ['Sun, 06 Nov 1994 08:00:00 GMT', undefined],
  ['0', undefined],
  ['-5', undefined],
  ['soon', undefined],
  [undefined, undefined],
])('Retry-After: %s', (given, ms) => {
  expect(retryAfterMs({ 'retry-after': given, date })).toBe(ms);
});

test('a date is taken against our own clock when the answer has none', () => {
  jest.useFakeTimers({ now: Date.UTC(1994, 10, 6, 8, 49, 30) });
  expect(retryAfterMs({ 'retry-after': 'Sun, 06 Nov 1994 08:49:37 GMT' })).toBe(7000);
  jest.useRealTimers();
});
