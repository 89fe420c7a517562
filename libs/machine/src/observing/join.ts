import { CHANNEL_UNITS, CHANNELS, findUnit, type Frame } from '@winch-twin/telemetry';
import { channelBit } from '../channel-bit';
import type { OperatingPoint } from '../operating-point';
import { CHANNEL_DIMENSIONS } from '../schema/signals';
import type { Winch } from '../winch';
import { possibleReadings } from './possible';
import { read, type Slots } from './slots';

export type Join = (point: OperatingPoint, values: number[], frame: Frame, row: number) => void;

/** Calibrates a row's readings, and holds each until the next or until `maxGap` has passed. An impossible one is unknown. */
export function joinChannels(winch: Winch, slots: Slots): Join {
  const { calibration, maxGap } = winch.model;
  const possible = possibleReadings(winch);
  const validFor = maxGap * 1000;
  const inputs = CHANNELS.map((channel) => {
    const { scale = 1, offset = 0 } = calibration[channel] ?? {};
    const toSi = findUnit(CHANNEL_DIMENSIONS[channel], CHANNEL_UNITS[channel])?.factor ?? 1;
    const column = undefined as readonly number[] | undefined;
    return {
      channel,
      bit: channelBit(channel),
      least: possible[channel][0],
      most: possible[channel][1],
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
    point.impossible = 0;
    for (const { channel, bit, least, most, column, scale, offset, value, seen } of inputs) {
      const reading = column?.[row] ?? NaN;
      if (Number.isFinite(reading)) {
        values[value] = reading;
        values[seen] = time;
      }
      const valid = time - read(values, seen) <= validFor;
      const calibrated = valid ? read(values, value) * scale + offset : NaN;
      const impossible = calibrated < least || calibrated > most;
      if (impossible) point.impossible |= bit;
      point.measured[channel] = impossible ? NaN : calibrated;
    }
  };
}
