import fc from 'fast-check';
import { plainNumber, provenMark, writtenNumber } from './number-text';

test('a plain number has the value that JavaScript gives it, to the last bit', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,12}(\.\d{0,9})?$/), (text) =>
      Object.is(plainNumber(text), Number(text)),
    ),
    { seed: 1, numRuns: 5000 },
  );
});

test.each(['', '-', '.', '0x10', '1.2.3', '1,5', '12abc', 'Infinity'])(
  '"%s" is not a plain number',
  (text) => {
    expect(plainNumber(text)).toBeUndefined();
  },
);

test.each([
  ['1,234.5', 'point', 1234.5],
  ["1'234.5", 'point', 1234.5],
  ['1.234,5', 'comma', 1234.5],
  ['1\u202f234,5', 'comma', 1234.5],
  ['−0,125', 'comma', -0.125],
  ['1,5E+03', 'comma', 1500],
  ['(12.5)', 'point', -12.5],
  ['１２.５', 'point', 12.5],
] as const)('%s proves a decimal %s', (text, mark, value) => {
  expect([provenMark(text), writtenNumber(text, mark)]).toEqual([mark, value]);
});

test.each(['1,234', '1.234', '12', '14.03.2025'])('%s proves nothing', (text) => {
  expect(provenMark(text)).toBeUndefined();
});
