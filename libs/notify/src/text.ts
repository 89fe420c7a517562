export const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');

/** Cuts between characters, and marks the cut. The limit counts UTF-16 units, or what `sizeOf` measures. */
export function shorten(text: string, limit: number, sizeOf = (part: string) => part.length): string {
  if (sizeOf(text) <= limit) return text;
  let room = limit - sizeOf('…');
  let kept = '';
  for (const character of text) {
    room -= sizeOf(character);
    if (room < 0) break;
    kept += character;
  }
  return `${kept}…`;
}
