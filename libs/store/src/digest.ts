import { createHash } from 'node:crypto';

/** Tells whether a payload has come before, without keeping it. */
export function digestOf(payload: Buffer | string): string {
  return createHash('sha1').update(payload).digest('base64');
}
