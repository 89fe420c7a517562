import { z } from 'zod';
import { id, partFields, text } from './part';
import { ANY, factor, force, length, quantity, SHARE, stress, WHOLE } from './quantity';

/** A hook, a shackle, or anything else in line with the load that has a working load. */
export const ratedPartSchema = z.strictObject({
  id,
  name: text.optional(),
  workingLoad: force,
  breakingForce: force.optional(),
});

export const tongsSchema = z.strictObject({
  name: text.optional(),
  jawHeight: z
    .array(factor(ANY))
    .min(1)
    .max(6)
    .describe(
      "Coefficients of a polynomial from the log's diameter to the jaw height, both in mm, constant first",
    ),
  jawLength: length,
  jawAlong: length,
  jawAcross: length,
  leverLength: length,
  friction: factor(),
  requiredSafety: factor().default(1),
});

export const anchorBoltSchema = z.strictObject({
  name: text.optional(),
  coreArea: quantity('area'),
  allowedStress: stress,
  rows: z.array(length).min(1).max(20),
  boltsPerRow: factor(WHOLE),
  ropeHeight: length,
  shearShare: factor(SHARE),
  shearBolts: factor(WHOLE),
  friction: factor(),
});

export const mechanismSchema = z.strictObject({
  ...partFields,
  group: z.enum(['M1', 'M2', 'M3', 'M4', 'M5', 'M6', 'M7', 'M8']),
});
