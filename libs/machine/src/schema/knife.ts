import { z } from 'zod';
import { inductionMotorSchema } from './drive';
import { partFields, useSchema } from './part';
import { duration, factor, force, length, quantity, rotation, stress, WHOLE } from './quantity';

/** A knife that its own motor lifts on lead screws. */
export const knifeSchema = z.strictObject({
  ...partFields,
  cuttingForce: force,
  stroke: length,
  longestCut: duration,
  use: useSchema,
  motor: inductionMotorSchema.extend({ ratedSpeed: rotation }),
  screw: z.strictObject({
    count: factor(WHOLE),
    loadFactor: factor().default(1),
    lead: length,
    pitchDiameter: length,
    coreDiameter: length,
    coreArea: quantity('area'),
    flankAngle: quantity('angle'),
    friction: factor(),
    allowedStress: stress,
    freeLength: length,
    elasticModulus: stress,
    requiredBucklingSafety: factor(),
  }),
  chain: z
    .strictObject({ ...partFields, breakingForce: force, driverDiameter: length.optional(), use: useSchema })
    .optional(),
});
