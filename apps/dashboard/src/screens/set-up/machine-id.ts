const LONGEST = 63;

/** A machine's id from its name. Empty where the name has no Latin letter or digit. */
export function idFrom(name: string): string {
  const words = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join('-').slice(0, LONGEST) ?? '';
}
