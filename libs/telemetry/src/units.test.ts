import { findUnit } from './units';

test.each([
  ['force', 'KN', 1, 1000],
  ['force', 'lbf', 1000, 4448.2216],
  ['force', 't', 12, 117_679.8],
  ['speed', 'km/h', 36, 10],
  ['rotation', 'rpm', 60, 6.283185],
  ['pressure', 'psi', 1, 6894.7573],
  ['pressure', 'N/mm²', 1, 1e6],
  ['torque', 'N·m', 3, 3],
  ['power', 'hp', 1, 745.6999],
  ['temperature', 'ºF', 212, 100],
  ['temperature', 'K', 273.15, 0],
] as const)('%s: %s', (dimension, text, value, si) => {
  const { factor = NaN, zero = NaN } = findUnit(dimension, text) ?? {};
  expect(value * factor + zero).toBeCloseTo(si, 3);
});

test('milli is never taken for mega, nor a unit for one of another dimension', () => {
  expect(findUnit('force', 'mN')).toBeUndefined();
  expect(findUnit('current', 'MA')).toBeUndefined();
  expect(findUnit('force', 'm')).toBeUndefined();
});
