import { ASSUMED } from '../schema/quantity';
import { idOf, isList, isMapping } from './tree';

/** A figure that the model marks as assumed. */
export interface Assumption {
  /** Dotted, as `--set` takes it. */
  readonly path: string;
  readonly value: string;
}

export function assumptionsIn(node: unknown, path: readonly string[] = []): Assumption[] {
  if (typeof node === 'string') {
    return ASSUMED.test(node) ? [{ path: path.join('.'), value: node.replace(ASSUMED, '') }] : [];
  }
  if (isList(node))
    return node.flatMap((entry, index) => assumptionsIn(entry, [...path, idOf(entry) ?? `${index}`]));
  if (!isMapping(node)) return [];
  return Object.entries(node).flatMap(([key, value]) => assumptionsIn(value, [...path, key]));
}

/** `ratedCurrent` becomes `rated current`. */
export function inWords(name: string): string {
  return name
    .replace(/(?<=[a-z])(?=[A-Z\d])|[._-]/g, ' ')
    .replace(/\b[A-Z](?=[a-z])/g, (letter) => letter.toLowerCase());
}
