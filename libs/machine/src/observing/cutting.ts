import { knifeTorquePerForce } from '../components/knife';
import { motorLaw } from '../motor-law';
import type { Model } from '../schema/model';
import { type Slots, stopwatch } from './slots';
import type { Step } from './step';

/** Whether the knife works, and how hard, from its motor's current. */
export function observeCutting({ knife, maxGap }: Model, slots: Slots): Step {
  const law = motorLaw(knife?.motor);
  if (!knife || !law) return () => undefined;
  const cuttingFor = stopwatch(slots, maxGap * 1000);
  const torquePerForce = knifeTorquePerForce(knife);
  return (point, values) => {
    const current = Math.abs(point.measured.knifeCurrent);
    point.cutting = current > law.switchedOnAbove;
    const starting = cuttingFor(values, point.time, point.cutting) < knife.motor.startTime * 1000;
    point.cuttingForce = point.cutting && starting ? NaN : law.torque(current) / torquePerForce;
  };
}
