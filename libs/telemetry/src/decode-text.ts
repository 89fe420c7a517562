import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

export const WINDOWS_CODE_PAGE = 'windows-1252';

/** UTF-32 comes first, because its little-endian mark begins with that of UTF-16. */
const BYTE_ORDER_MARKS: readonly [string, readonly number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** Text from a file as editors and spreadsheets save it: UTF-8, UTF-16, or else the western Windows code page. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const encoding = wideEncoding(buffer) ?? (isUtf8(buffer) ? 'utf-8' : WINDOWS_CODE_PAGE);
  return iconv.decode(buffer, encoding);
}

/** Tells UTF-16 and UTF-32 by their mark, or UTF-16 by the zero byte beside each Latin letter and digit. */
export function wideEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  if (marked) return marked[0];

  const pairs = Math.min(bytes.length >> 1, 512);
  let zeroFirst = 0;
  let zeroSecond = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const [first, second] = [bytes[2 * pair], bytes[2 * pair + 1]];
    if (first === 0 && second !== 0) zeroFirst++;
    if (first !== 0 && second === 0) zeroSecond++;
  }
  if (zeroSecond > pairs / 2) return 'utf-16le';
  return zeroFirst > pairs / 2 ? 'utf-16be' : undefined;
}
