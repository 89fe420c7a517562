import { z } from 'zod';
import { text } from './part';
import {
  efficiency,
  factor,
  force,
  length,
  NOT_NEGATIVE,
  quantity,
  rotation,
  stress,
  WHOLE,
} from './quantity';

export const drumSchema = z.strictObject({
  name: text.optional(),
  diameter: length.describe("The effective diameter; with turnsPerLayer, the barrel's"),
  width: length.optional(),
  flange: length.optional(),
  wall: length.optional(),
  pitch: length.optional().describe("From one turn to the next; the rope's diameter if left out"),
  turnsPerLayer: factor(WHOLE).optional(),
  deadWraps: factor(NOT_NEGATIVE).optional(),
  efficiency,
  speed: rotation.optional().describe('Gives the rated speed where ratedSpeed is left out'),
  leastDiameterRatio: factor().optional(),
  allowedHoopStress: stress.default(100e6),
  allowedBendingStress: stress.default(50e6),
});

/** A drum that drives by friction: a loop under pretension, or a capstan tailed by hand. */
export const tractionSchema = z.strictObject({
  friction: factor(),
  wraps: factor().default(1),
  wrapAngle: quantity('angle').optional().describe('Of each wrap; a full turn, or what an idler leaves'),
  pretension: force.optional(),
  tailForce: force.optional(),
});
