import { expectWithin, ROPE } from '../testing/test-winch';
import { ropeBendingCurve } from './rope-bending';
import { ropeTensionCurve } from './rope-tension';
import { cyclesToCrack } from './shaft';

describe('rope tension', () => {
  it.each([
    // 10^(3.2 − 2.79 · 0.3) / 0.2^4.09 = 230.675 / 0.00138424
    ['steel', 'published', 166_643],
    // 25,000 / 0.2^5.2
    ['polyester', 'published', 1.07791e8],
    ['aramid', 'indicative', 1.07791e8],
  ])('of %s is %s, at a range of 20 and a mean of 30 per cent', (material, basis, cycles) => {
    const curve = ropeTensionCurve({ ...ROPE, material });
    expect(curve.basis).toBe(basis);
    expectWithin(curve.life(20_000, 30_000), cycles, 1e-4);
  });

  it('takes the constants that a model overrides', () => {
    const curve = ropeTensionCurve({ ...ROPE, constants: { tensionExponent: 3, tensionIntercept: 2 } });
    expectWithin(curve.life(10_000, 0), 100 / 0.1 ** 3);
  });
});

describe('steel rope bending', () => {
  const steel = (construction, diameter = 0.016) => ({
    ...ROPE,
    material: 'steel',
    diameter,
    steel: { construction, wireGrade: 1770e6 },
  });

  it.each([
    ['fibre-core', 99_741],
    ['steel-core', 143_606],
    ['rotation-resistant', 110_213],
  ])('of a %s rope lasts 0.4 of the mean bends to discard', (construction, mean) => {
    expectWithin(
      ropeBendingCurve(steel(construction), 60 * 0.016).life(100 * 16 ** 2, 25 * 0.016),
      0.4 * mean,
      1e-5,
    );
  });

  it('does not wear without tension, and stays sensible outside the range of the formula', () => {
    const curve = ropeBendingCurve(steel('fibre-core', 0.001), 0);
    expect(curve.life(0, 0.002)).toBe(Infinity);
    expect(curve.life(20, 0.002)).toBeLessThan(curve.life(10, 0.002));
    expect(curve.life(1e12, 0.02)).toBe(1);
    expect(curve.caveats).toHaveLength(1);
  });
});

describe('fibre rope bending', () => {
  it.each([
    [5, 5],
    [10, 5.4],
    [20, 5.8],
    [Math.sqrt(600), 5.95],
    [30, 6.1],
    [100, 6.5],
    [400, 6.5],
  ])('at D/d %d has a = %d', (ratio, a) => {
    expectWithin(ropeBendingCurve(ROPE, 100).life(25_000, ratio * 0.01), 10 ** (a - 3.64 / 4));
  });
});

describe('a shaft', () => {
  const curve = { endurance: 125, kneeCycles: 2e6, slope: 7 };
  const damageOf = (spectrum) =>
    spectrum.reduce((sum, [amplitude, count]) => sum + count / cyclesToCrack(curve, amplitude), 0);
  const aboveKnee = [
    [150, 90_000],
    [200, 9000],
    [250, 900],
    [300, 90],
    [350, 10],
  ];

  it("sums Haibach's example with the shallower slope below the knee", () => {
    expectWithin(damageOf([[100, 900_000], ...aboveKnee]), 0.3917637, 1e-6);
  });

  it("gives Haibach's published life with one slope throughout", () => {
    const damage = damageOf(aboveKnee) + (900_000 / 2e6) * (100 / 125) ** 7;
    expectWithin(1e6 / damage, 2_167_330, 1e-5);
  });
});
