/** The value if it is known, or else the fallback. */
export function knownOr(value: number, fallback: number): number {
  return Number.isNaN(value) ? fallback : value;
}
