import { z } from 'zod';
import { alertsSchema } from './alerts';
import { motorSchema, rewindSchema, stagesSchema } from './drive';
import { drumSchema, tractionSchema } from './drum';
import { anchorBoltSchema, mechanismSchema, ratedPartSchema, tongsSchema } from './fittings';
import { knifeSchema } from './knife';
import { loadSchema } from './load';
import { cyclesSchema, designSchema, limitsSchema, parameterSchema } from './operation';
import { listOf, text } from './part';
import { force, speed } from './quantity';
import { beltSchema, ropeSchema, sheaveSchema } from './rope';
import { bearingSchema, shaftSchema } from './shaft';
import { calibrationSchema, signalsSchema } from './signals';
import { maxGapSchema, seasonSchema, timeZoneSchema } from './site';

export const MODEL_FORMAT = 1;

/** A whole model: a user's document laid over the type that it extends. */
export const modelSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal(MODEL_FORMAT).optional(),
  extends: z.string().optional().describe('A built-in type to start from'),
  name: text.default('Winch'),
  credit: text.optional(),
  params: z.record(z.string(), z.unknown()).optional().describe('Values of site parameters'),
  parameters: listOf(parameterSchema),

  timeZone: timeZoneSchema,
  season: seasonSchema.optional(),
  maxGap: maxGapSchema,
  signals: signalsSchema,
  calibration: calibrationSchema,

  ratedTension: force.optional(),
  ratedSpeed: speed.optional(),
  load: loadSchema.optional(),
  limits: limitsSchema,
  design: designSchema,
  cycles: cyclesSchema,
  alerts: alertsSchema,

  rope: ropeSchema.optional(),
  belt: beltSchema.optional(),
  drum: drumSchema.optional(),
  traction: tractionSchema.optional(),
  sheaves: listOf(sheaveSchema),
  motor: motorSchema.optional(),
  stages: stagesSchema,
  rewind: rewindSchema.optional(),
  shafts: listOf(shaftSchema),
  bearings: listOf(bearingSchema),
  ratedParts: listOf(ratedPartSchema),
  tongs: tongsSchema.optional(),
  anchorBolt: anchorBoltSchema.optional(),
  knife: knifeSchema.optional(),
  mechanism: mechanismSchema.optional(),
});

/** A valid model, with every figure in SI. */
export type Model = z.output<typeof modelSchema>;

export type Section<Name extends keyof Model> = NonNullable<Model[Name]>;
export type Stage = Model['stages'][number];
export type Shaft = Model['shafts'][number];
