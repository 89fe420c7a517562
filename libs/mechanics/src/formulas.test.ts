import {
  dcCurrent,
  dcTorque,
  heatAfter,
  hydraulicPressure,
  hydraulicTorque,
  inductionCurrent,
  inductionTorque,
  layerDiameter,
  momentPerLoad,
  power,
  ratingLife,
  supportShare,
  tenTo,
  topLayer,
} from '.';

// The formulas of the design check are tested against their theses in libs/machine.

it('loads a beam between its supports and beyond them', () => {
  expect([supportShare(0, 4, 1), supportShare(4, 0, 1)]).toEqual([0.75, 0.25]);
  expect([supportShare(0, 1, 3), supportShare(1, 0, 3)]).toEqual([-2, 3]);
  expect([0, 1, 2, 4].map((x) => momentPerLoad(0, 4, 1, x))).toEqual([0, 0.75, 0.5, 0]);
  expect([0, 1, 2, 3].map((x) => momentPerLoad(0, 1, 3, x))).toEqual([0, -2, -1, 0]);
});

it('winds layer by layer', () => {
  const drum = { barrelDiameter: 0.15, ropeDiameter: 0.0025, turnsPerLayer: 100 };
  // The first layer holds 100 · π · 0.1525 = 47.91 m.
  expect([0, 47.9, 48, 1002].map((wound) => topLayer(drum, wound))).toEqual([1, 1, 2, 17]);
  expect(layerDiameter(drum, 17)).toBeCloseTo(0.2325, 9);
});

it('gives a ball bearing of 55.3 kN 939.5 h at 10 kN and 3000 rpm', () => {
  expect(ratingLife({ rollingElement: 'ball', dynamicRating: 55_300 }, 10_000) / 180_000).toBeCloseTo(
    939.5,
    1,
  );
});

it('relates torque and current both ways', () => {
  const motor = { ratedTorque: 10, ratedCurrent: 5, idleCurrent: 3 };
  expect([dcTorque(motor, 4), dcCurrent(motor, 5), dcTorque(motor, 1)]).toEqual([5, 4, 0]);
  expect(inductionCurrent(motor, 5)).toBeCloseTo(Math.sqrt(13), 12);
  expect(inductionTorque(motor, Math.sqrt(13))).toBeCloseTo(5, 12);
  expect(inductionTorque(motor, 2)).toBe(0);
});

it('gives a hydraulic motor of 80.4 cm³ 512 N m at 400 bar', () => {
  const motor = { displacement: 80.4e-6, mechanicalEfficiency: 1 };
  expect(hydraulicTorque(motor, 400e5)).toBeCloseTo(512, 0);
  expect(hydraulicPressure(motor, 512) / 1e5).toBeCloseTo(400, 0);
});

it('heats a motor to its limit in 193.5 s at twice its continuous current', () => {
  const motor = { continuousCurrent: 10, timeConstant: 600, overloadFactor: 1.05 };
  expect(heatAfter(motor, 0, 20, 193.5)).toBeCloseTo(1.05 ** 2, 3);
  expect(heatAfter(motor, 1, 0, 600)).toBeCloseTo(1 / Math.E, 12);
});

it('raises to whole, fractional and negative powers', () => {
  expect([power(2, 15), power(-3, 3), power(9, 0.5), power(2, -2), power(5, 0)]).toEqual([
    32_768, -27, 3, 0.25, 1,
  ]);
  expect([power(Infinity, 3), power(0, 9), power(NaN, 3)]).toEqual([Infinity, 0, NaN]);
  expect(tenTo(6)).toBeCloseTo(1e6, 6);
});
