import { Random } from '../random';
import { InductionMotor } from './induction-motor';

const PLATE = {
  ratedSpeed: 95,
  ratedSlip: 0.05,
  ratedTorque: 100,
  ratedCurrent: 5,
  idleCurrent: 3,
  runUpTime: 0.4,
};

class Flawless extends Random {
  override around(nominal: number) {
    return nominal;
  }
}

function runFor(steps: number, torque: number) {
  const motor = new InductionMotor(PLATE, new Flawless(0, ''));
  motor.on = true;
  for (let step = 0; step < steps; step++) motor.step(torque);
  return motor;
}

it('idles at synchronous speed on its idle current', () => {
  expect(runFor(200, 0).speed).toBeCloseTo(100, 3);
  expect(runFor(200, 0).current).toBeCloseTo(3, 3);
});

it('settles at half load on √(3² + (5² − 3²)/4) amperes and half the rated slip', () => {
  expect(runFor(200, 50).current).toBeCloseTo(Math.sqrt(13), 2);
  expect(runFor(200, 50).speed).toBeCloseTo(97.5, 1);
});

it('draws several times its rated current to start, and when stalled', () => {
  expect(runFor(1, 0).current).toBeGreaterThan(4 * 5);
  expect(runFor(200, 300).speed).toBe(0);
  expect(runFor(200, 300).current).toBeGreaterThan(4 * 5);
});
