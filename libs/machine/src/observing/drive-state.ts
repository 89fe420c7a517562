import type { OperatingPoint } from '../operating-point';
import type { Winch } from '../winch';
import { NEVER, read, type Slots, stopwatch } from './slots';
import type { Step } from './step';

/** Acceleration is taken over one to two ticks of this many ms, and not from a sample older than the memory. */
const TICK = 250;
export const ACCELERATION_MEMORY = 2000;
/** Steady running changes speed by less than this share of the rated speed in a second. */
const STEADY_ACCELERATION = 0.25;
/** Below this share of its rated speed an induction motor is past breakdown, and its current says nothing of torque. */
const BREAKDOWN_SPEED = 0.7;

/** Whether the motor is driven, steady or stalled. */
export function observeDrive(winch: Winch, slots: Slots): Step {
  const { motor, maxGap } = winch.model;
  if (!motor) return () => undefined;
  const drivenFor = stopwatch(slots, maxGap * 1000);
  const acceleration = accelerometer(slots);
  const steadyLimit = STEADY_ACCELERATION * winch.ratedSpeed;
  const leastMotorSpeed =
    (motor.kind === 'engine' && motor.clutchSpeed) ||
    (2 * winch.movingSpeed * winch.main.ratio) / winch.nominalDiameter;

  const isDriven = ({ measured }: OperatingPoint): boolean => {
    const effort = winch.law?.channel === 'pressure' ? measured.pressure : measured.motorCurrent;
    if (winch.law && !Number.isNaN(effort)) return Math.abs(effort) > winch.law.switchedOnAbove;
    return Math.abs(measured.motorSpeed) > leastMotorSpeed;
  };

  return (point, values) => {
    const speed = (point.drumSpeed * point.windingDiameter) / 2;
    const uneven = Math.abs(acceleration(values, point.time, speed)) > steadyLimit;
    point.driven = isDriven(point);
    const started = drivenFor(values, point.time, point.driven) >= motor.startTime * 1000;
    point.stalled = started && Math.abs(speed) <= winch.movingSpeed;

    // While paying out, the losses work the other way and the brake takes a share, so the effort tells nothing.
    if (!started || speed < -winch.movingSpeed) point.steady = false;
    else if (motor.kind === 'induction')
      point.steady = !point.stalled && !(speed < BREAKDOWN_SPEED * winch.ratedSpeed);
    // Only a DC motor's torque follows its effort at a standstill too, and then only if no brake may be holding.
    else point.steady = !uneven && (!point.stalled || (motor.kind === 'dc' && !winch.model.limits.braked));
  };
}

/**
 * Gives m/s² against the last sample of an earlier tick; NaN without one. Ticks are fixed on the clock,
 * so that the answer does not depend on when observing began.
 */
function accelerometer(slots: Slots): (values: number[], time: number, speed: number) => number {
  const reading = (): { time: number; speed: number } => ({ time: slots.claim(), speed: slots.claim(0) });
  const [previous, lastTick, reference] = [reading(), reading(), reading()];
  return (values, time, speed) => {
    if (Number.isNaN(speed)) return NaN;
    if (Math.floor(time / TICK) !== Math.floor(read(values, previous.time) / TICK)) {
      const source = time - read(values, previous.time) >= TICK ? previous : lastTick;
      values[reference.time] = read(values, source.time);
      values[reference.speed] = read(values, source.speed);
      values[lastTick.time] = read(values, previous.time);
      values[lastTick.speed] = read(values, previous.speed);
    }
    values[previous.time] = time;
    values[previous.speed] = speed;
    const elapsed = time - (values[reference.time] ?? NEVER);
    return elapsed <= ACCELERATION_MEMORY ? ((speed - read(values, reference.speed)) * 1000) / elapsed : NaN;
  };
}
