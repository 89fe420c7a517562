import type { Channel } from '@winch-twin/telemetry';
import { DISPLAY_UNITS } from '../components/component';
import { breakingForceOf } from '../components/rope';
import type { Winch } from '../winch';

/** In SI. */
export type ReadingRange = readonly [least: number, most: number];

const ROTATION = 50_000 * DISPLAY_UNITS.rpm;
/** A stalled motor draws up to about ten times its rated current. */
const RATED_CURRENTS = 20;

/** What a working sensor can read. Each range is far wider than any real fault, which must never be dismissed. */
export function possibleReadings(winch: Winch): Record<Channel, ReadingRange> {
  const { motor, knife, rope, alerts } = winch.model;
  const rated = winch.tensionAt(winch.ratedLoad, winch.pretension);
  const beyondBreaking = rope ? Math.max(2 * breakingForceOf(rope), 20 * rated) : 100 * rated;
  const tension: ReadingRange = [-rated, alerts.sensor.largestTension ?? beyondBreaking];
  const electric = motor && 'ratedCurrent' in motor ? motor : undefined;
  return {
    tension,
    slackTension: tension,
    ropeSpeed: within(150),
    payout: within(100_000),
    drumSpeed: within(ROTATION),
    motorSpeed: within(ROTATION),
    baleSpeed: within(ROTATION),
    motorCurrent: within(RATED_CURRENTS * (electric?.ratedCurrent ?? Infinity)),
    knifeCurrent: within(RATED_CURRENTS * (knife?.motor.ratedCurrent ?? Infinity)),
    supplyVoltage: within(50_000),
    pressure: within(motor?.kind === 'hydraulic' ? 5 * motor.maxPressure : Infinity),
    motorTemperature: [-60, 400],
    oilTemperature: [-60, 400],
  };
}

function within(size: number): ReadingRange {
  return [-size, size];
}
