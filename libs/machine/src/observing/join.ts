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
  const inputs = CHANNELS.map((channel, index) => {
    const { scale = 1, offset = 0 } = calibration[channel] ?? {};
    const toSi = findUnit(CHANNEL_DIMENSIONS[channel], CHANNEL_UNITS[channel])?.factor ?? 1;
    const column = undefined as readonly number[] | undefined;
    return {
      channel,
      index,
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
  const latest = new Float64Array(inputs.length);
  let columns: Frame['columns'] | undefined;

  return (point, values, frame, row) => {
    if (columns !== frame.columns) {
      columns = frame.columns;
      for (const input of inputs) input.column = columns[input.channel];
    }
    const time = (point.time = frame.times[row] ?? NaN);
    point.impossible = 0;
    for (const input of inputs) {
      const { column } = input;
      if (column !== undefined && Number.isFinite(column[row])) {
        values[input.value] = column[row] as number;
        values[input.seen] = time;
      }
      const valid = time - read(values, input.seen) <= validFor;
      const calibrated = valid ? read(values, input.value) * input.scale + input.offset : NaN;
      const impossible = calibrated < input.least || calibrated > input.most;
      if (impossible) point.impossible |= input.bit;
      latest[input.index] = impossible ? NaN : calibrated;
    }
    name(latest, point.measured);
  };
}

/** In the order of `CHANNELS`. Storing under a computed name would cost more than all the rest of observing. */
function name(latest: Float64Array, measured: OperatingPoint['measured']): void {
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
