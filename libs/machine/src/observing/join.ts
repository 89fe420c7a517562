import { CHANNEL_UNITS, CHANNELS, findUnit, type Frame } from '@winch-twin/telemetry';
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
  let columns: Frame['columns'] | undefined;

  return (point, values, frame, row) => {
    if (columns !== frame.columns) {
      columns = frame.columns;
      for (const input of inputs) input.column = columns[input.channel];
    }
    const time = (point.time = frame.times[row] ?? NaN);
    for (const { channel, column, scale, offset, value, seen } of inputs) {
      const reading = column?.[row] ?? NaN;
      if (Number.isFinite(reading)) {
        values[value] = reading;
        values[seen] = time;
      }
      const valid = time - read(values, seen) <= validFor;
      point.measured[channel] = valid ? read(values, value) * scale + offset : NaN;
    }
  };
}
