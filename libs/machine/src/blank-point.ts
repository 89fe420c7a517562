import { type Channel, CHANNELS } from '@winch-twin/telemetry';
import type { OperatingPoint } from './operating-point';

/** A point of which nothing is known yet. */
export function blankPoint(): OperatingPoint {
  return {
    time: 0,
    tension: NaN,
    tensionEstimated: false,
    load: NaN,
    ropeSpeed: NaN,
    drumSpeed: NaN,
    payout: NaN,
    windingDiameter: NaN,
    slipSpeed: 0,
    running: false,
    cyclesStarted: [],
    cyclesActive: [],
    measured: Object.fromEntries(CHANNELS.map((channel) => [channel, NaN])) as Record<Channel, number>,
    loaded: false,
    driven: false,
    steady: false,
    stalled: false,
    rewinding: false,
    estimatedTension: NaN,
    apparentLoad: NaN,
    pretension: NaN,
    drumTorque: NaN,
    motorTorque: NaN,
    motorSpeed: NaN,
    power: NaN,
    expectedCurrent: NaN,
    expectedPressure: NaN,
    ropeSlip: NaN,
    driveSlip: NaN,
    baleSlip: NaN,
    baleRadius: NaN,
    cutting: false,
    cuttingForce: NaN,
  };
}
