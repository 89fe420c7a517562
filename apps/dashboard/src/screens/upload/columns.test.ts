import { columnsOption, withChoice } from './columns';

const guessed = [{ channel: 'ts' }, { channel: 'tension' }, {}];
const option = (...steps) =>
  columnsOption(
    guessed,
    steps.reduce(
      (choices, [index, channel, unit = '']) => withChoice(choices, index, { channel, unit }),
      new Map(),
    ),
  );

test('no choice leaves the reader to itself', () => expect(option()).toBeUndefined());
test('a unit is given with its column', () => expect(option([1, 'tension', 'kgf'])).toBe('tension=2:kgf'));
test('a guess can be left out', () => expect(option([1, ''])).toBe('tension='));
test('a column taken for something else gives up its guess', () =>
  expect(option([1, 'payout'])).toBe('tension=,payout=2'));
test('the last column chosen for a channel has it', () =>
  expect(option([2, 'tension'], [1, 'tension'])).toBe('tension=2'));
