import { type Channel, CHANNEL_UNITS, CHANNELS, findUnit, type Frame } from '@winch-twin/telemetry';
import type { OperatingPoint } from '../operating-point';
import type { Model } from '../schema/model';
import { CHANNEL_DIMENSIONS } from '../schema/signals';
import { read, type Slots } from './slots';

export type Join = (point: OperatingPoint, values: number[], frame: Frame, row: number) => void;

/** Calibrates a row's readings, and holds each until the next or until `maxGap` has passed. */
export function joinChannels({ calibration, maxGap }: Model, slots: Slots): Join {
  const validFor = maxGap * 1000;
  const inputs = CHANNELS.map((channel) => {
    const { scale = 1, offset = 0 } = calibration[channel] ?? {};
    const toSi = findUnit(CHANNEL_DIMENSIONS[channel], CHANNEL_UNITS[channel])?.factor ?? 1;
    const column = undefined as readonly number[] | undefined;
    return {
      channel,
      scale: scale * toSi,
      offset: offset * toSi,
      value: slots.claim(0),
      seen: slots.claim(),
      column,
    };
  });
  const latest = new Float64Array(inputs.length);
  let columns: Frame['columns'] | undefined;

  return (point, values, frame, row) => {
    if (columns !== frame.columns) {
      columns = frame.columns;
      for (const input of inputs) input.column = columns[input.channel];
    }
    const time = (point.time = frame.times[row] ?? NaN);
    let index = 0;
    for (const { column, scale, offset, value, seen } of inputs) {
      const reading = column?.[row] ?? NaN;
      if (Number.isFinite(reading)) {
        values[value] = reading;
        values[seen] = time;
      }
      latest[index++] = time - read(values, seen) <= validFor ? read(values, value) * scale + offset : NaN;
    }
    name(point.measured, latest);
  };
}

/** In the order of `CHANNELS`. Spelt out because a store under a computed name costs more than all the rest of a sample. */
function name(measured: Record<Channel, number>, latest: Float64Array): void {
  measured.tension = latest[0] ?? NaN;
  measured.slackTension = latest[1] ?? NaN;
  measured.ropeSpeed = latest[2] ?? NaN;
  measured.payout = latest[3] ?? NaN;
  measured.drumSpeed = latest[4] ?? NaN;
  measured.motorSpeed = latest[5] ?? NaN;
  measured.baleSpeed = latest[6] ?? NaN;
  measured.motorCurrent = latest[7] ?? NaN;
  measured.knifeCurrent = latest[8] ?? NaN;
  measured.supplyVoltage = latest[9] ?? NaN;
  measured.pressure = latest[10] ?? NaN;
  measured.motorTemperature = latest[11] ?? NaN;
  measured.oilTemperature = latest[12] ?? NaN;
}
