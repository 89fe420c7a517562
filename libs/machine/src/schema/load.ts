import { z } from 'zod';
import { duration, factor, force, length, NOT_NEGATIVE, quantity, SHARE, speed, WHOLE } from './quantity';

const mass = quantity('mass');
const slopeFields = {
  slope: quantity('angle', { words: '0° to 90°', holds: (angle) => angle >= 0 && angle <= Math.PI / 2 }),
  friction: factor(),
};

/** What the machine is designed to move. */
export const loadSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('skiers'), count: factor(WHOLE), mass, ...slopeFields }),
  z.strictObject({
    kind: z.literal('log'),
    diameter: length,
    length,
    density: quantity('density'),
    ...slopeFields,
  }),
  z.strictObject({ kind: z.literal('hoist'), mass }),
  z.strictObject({
    kind: z.literal('bale'),
    mass,
    massTolerance: factor(NOT_NEGATIVE).default(0),
    radius: length,
    rollingArm: length.describe('The pull is the weight times this, over the radius'),
    layer: length.optional(),
  }),
  z.strictObject({
    kind: z.literal('tow'),
    takeoffMass: mass,
    weakLink: force,
    takeUpTension: force.describe('Take-off begins above this'),
    takeoffTension: force,
    takeoffWarning: force,
    takeoffTime: duration,
    climbTension: force,
    climbSpeed: speed,
    climbWarning: factor(SHARE).describe('Share of the rated tension'),
    critical: factor(SHARE).describe('Share of the weak link'),
    abruptRise: quantity('forceRate'),
  }),
]);
