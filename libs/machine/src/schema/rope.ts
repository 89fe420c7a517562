import { z } from 'zod';
import { id, partFields, text, useSchema } from './part';
import { factor, force, length, NOT_NEGATIVE, quantity, SHARE, stress, WHOLE } from './quantity';

export const ropeSchema = z.strictObject({
  ...partFields,
  // Catalogues write HMPE in capitals.
  material: z.preprocess(
    (name) => (typeof name === 'string' ? name.toLowerCase() : name),
    z.enum(['steel', 'polyester', 'polyamide', 'aramid', 'hmpe']),
  ),
  diameter: length,
  breakingForce: force.optional(),
  strength: stress.optional().describe('Tensile strength; for steel, the wire grade'),
  fillFactor: factor(SHARE).optional(),
  construction: z.enum(['fibre-core', 'steel-core', 'rotation-resistant']).optional(),
  outerWires: factor(WHOLE).optional(),
  requiredSafety: factor().optional(),
  length: length.optional(),
  workingLength: length.optional(),
  span: length.optional().describe('Makes the rope an endless loop of twice this length'),
  use: useSchema,
});

export const beltSchema = z.strictObject({
  ...partFields,
  width: length,
  length: length.optional(),
  thickness: length.optional(),
  allowedPerCm: force.describe('Allowed force for each centimetre of width'),
  use: useSchema,
});

export const sheaveSchema = z.strictObject({
  id,
  name: text.optional(),
  diameter: length,
  offset: quantity('length', NOT_NEGATIVE).default(0).describe('Rope between the drum and the sheave'),
  centreDistance: length
    .optional()
    .describe('Marks the idler that the wraps run over, this far from the drum'),
  falls: factor(WHOLE).default(1).describe('2 for a block that moves with the load'),
  efficiency: factor(SHARE).default(1),
  workingLoad: force.optional(),
});
