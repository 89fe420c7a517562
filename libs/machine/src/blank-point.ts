import type { OperatingPoint } from './operating-point';

/** A plain object would share its layout with the tables of units, and V8 would then allocate each reading anew. */
class Measured {
  tension = NaN;
  slackTension = NaN;
  ropeSpeed = NaN;
  payout = NaN;
  drumSpeed = NaN;
  motorSpeed = NaN;
  baleSpeed = NaN;
  motorCurrent = NaN;
  knifeCurrent = NaN;
  supplyVoltage = NaN;
  pressure = NaN;
  motorTemperature = NaN;
  oilTemperature = NaN;
}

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
    measured: new Measured(),
    impossible: 0,
    cycleWork: 0,
    tensionRise: NaN,
    loaded: false,
    driven: false,
    pastStart: false,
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
