import fc from 'fast-check';
import { TimeReader } from './time-reader';
import { readTime, type WrittenTime } from './time-text';

test.each([
  ['2025-03-14T15:04:05.5Z', '2025-03-14T15:04:05.500Z'],
  ['2025-03-14 15:04:05,123456+01:00', '2025-03-14T14:04:05.123Z'],
  ['2025-03-14T15:04-05:00', '2025-03-14T20:04:00.000Z'],
  ['2025/3/14 3:04:05 PM', '2025-03-14T15:04:05.000Z'],
  ['14.03.25 12:04 am', '2025-03-14T00:04:00.000Z'],
  ['20250314T150405+0530', '2025-03-14T09:34:05.000Z'],
  ['14-Mar-2025 15:04:05', '2025-03-14T15:04:05.000Z'],
  ['14. März 2025 15:04:05', '2025-03-14T15:04:05.000Z'],
  ['Fri, 14 Mar 2025 15:04:05 GMT', '2025-03-14T15:04:05.000Z'],
  ['March 14, 2025 3:04 PM', '2025-03-14T15:04:00.000Z'],
  ['2024-02-29 24:00:00', '2024-03-01T00:00:00.000Z'],
])('%s', (text, iso) => {
  const { wall, offset = 0 } = readTime(text) as WrittenTime;
  expect(new Date(wall - offset).toISOString()).toBe(iso);
});

test.each([
  '2025-02-29 10:00',
  '2025-13-01 10:00',
  '2025-03-14 25:00',
  '2025-03-14 10:61',
  '2025-03-14 13:00 PM',
  'noon',
])('%s is no time', (text) => expect(readTime(text)).toBeUndefined());

test('the order of day and month is never guessed', () => {
  expect(readTime('01/02/2025 10:00')).toBe('open');
  expect(readTime('01/02/2025 10:00', 'mdy')).toMatchObject({ wall: Date.UTC(2025, 0, 2, 10) });
});

test('reading a series gives what reading each time alone gives', () => {
  const time = fc.stringMatching(/^2025-03-14T09:0[01]:[056][019x]([.,:]\d{0,4})?(Z|\+01:00| PM)?$/);
  fc.assert(
    fc.property(fc.array(time, { minLength: 30 }), (texts) => {
      const reader = new TimeReader();
      expect(texts.map((text) => reader.read(text))).toEqual(texts.map((text) => readTime(text)));
    }),
    { seed: 1 },
  );
});
