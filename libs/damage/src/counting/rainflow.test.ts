import fc from 'fast-check';
import { pack, unpack } from 'msgpackr';
import { addPoint, countResidue, joinResidues } from './rainflow';

/** Counts each piece by itself, stores and reloads its residue, and joins them. */
function count(...pieces: number[][]) {
  const cycles = {};
  const record = (range, mean, amount) =>
    (cycles[`${range}@${mean}`] = (cycles[`${range}@${mean}`] ?? 0) + amount);
  let joined = [];
  for (const piece of pieces) {
    const residue = [];
    for (const value of piece) addPoint(residue, value, record);
    joined = joinResidues(joined, unpack(pack(residue)), record);
  }
  countResidue(joined, record);
  return cycles;
}

describe('rainflow counting', () => {
  it('gives the example of ASTM E1049, as range@mean', () => {
    expect(count([-2, 1, -3, 5, -1, 3, -4, 4, -2])).toEqual({
      '3@-0.5': 0.5,
      '4@-1': 0.5,
      '4@1': 1,
      '6@1': 0.5,
      '8@0': 0.5,
      '8@1': 0.5,
      '9@0.5': 0.5,
    });
  });

  it('counts two samples as half a cycle, a constant as none, and a plateau or ramp as one point', () => {
    expect(count([1, 3])).toEqual({ '2@2': 0.5 });
    expect(count([5, 5, 5])).toEqual({});
    expect(count([0, 1, 2, 2, 4, 4, 4, 1, 0])).toEqual({ '4@2': 1 });
  });

  it('keeps a short residue under a repeating load', () => {
    const residue = [];
    for (let index = 0; index < 1000; index++) addPoint(residue, index % 2, () => undefined);
    expect(residue.length).toBeLessThanOrEqual(3);
  });

  it('gives the same cycles wherever the signal is split', () => {
    const signals = fc.array(fc.integer({ min: -5, max: 5 }), { maxLength: 40, size: 'max' });
    fc.assert(
      fc.property(signals, (signal) => {
        for (let split = 0; split <= signal.length; split++) {
          expect(count(signal.slice(0, split), signal.slice(split))).toEqual(count(signal));
        }
      }),
      { seed: 1049, numRuns: 50 },
    );
  });
});
