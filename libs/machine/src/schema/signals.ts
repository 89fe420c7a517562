import { type Channel, CHANNELS, type Dimension, findUnit, unitSymbols } from '@winch-twin/telemetry';
import { z } from 'zod';
import { text } from './part';
import { ANY, factor } from './quantity';

export const CHANNEL_DIMENSIONS: Readonly<Record<Channel, Dimension>> = {
  tension: 'force',
  slackTension: 'force',
  ropeSpeed: 'speed',
  payout: 'length',
  drumSpeed: 'rotation',
  motorSpeed: 'rotation',
  baleSpeed: 'rotation',
  motorCurrent: 'current',
  knifeCurrent: 'current',
  supplyVoltage: 'voltage',
  pressure: 'pressure',
  motorTemperature: 'temperature',
  oilTemperature: 'temperature',
};

const correctionFields = {
  scale: factor({ words: 'a number other than zero', holds: (scale) => scale !== 0 }).optional(),
  offset: factor(ANY).optional().describe("Added after scaling, in the channel's unit"),
};

function perChannel<Schema>(schemaOf: (channel: Channel) => Schema): Record<Channel, Schema> {
  return Object.fromEntries(CHANNELS.map((channel) => [channel, schemaOf(channel)])) as Record<
    Channel,
    Schema
  >;
}

export const signalsSchema = z
  .strictObject({
    ts: z
      .strictObject({ from: text.optional(), unit: z.enum(['s', 'ms', 'us', 'ns']).optional() })
      .optional(),
    ...perChannel((channel) => {
      const dimension = CHANNEL_DIMENSIONS[channel];
      const unit = z
        .string()
        .refine(
          (symbol) => findUnit(dimension, symbol),
          `expected one of ${unitSymbols(dimension).join(', ')}`,
        );
      return z.strictObject({ from: text.optional(), unit: unit.optional(), ...correctionFields }).optional();
    }),
  })
  .default({});

export const calibrationSchema = z
  .strictObject(perChannel(() => z.strictObject(correctionFields).optional()))
  .default({});
