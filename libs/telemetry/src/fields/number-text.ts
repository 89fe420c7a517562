export type DecimalMark = 'point' | 'comma';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const MISSING =
  /^(?:[-–—?.]*|n\/?a|n\.a\.|[+-]?nan|null|nil|none|undefined|[+-]?inf(?:inity)?|#[a-z/0]+[!?]?)$/i;
const LONGEST_NUMBER = 400;
const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];

/** A number with a decimal point and nothing else; undefined for any other text. */
export function plainNumber(text: string): number | undefined {
  return shortDecimal(text) ?? (text.length <= LONGEST_NUMBER && PLAIN.test(text) ? Number(text) : undefined);
}

/**
 * Most cells of a log, several times faster than `Number`. Up to 15 digits and their power of ten are both exact
 * as doubles, so one division gives the same, correctly rounded result.
 */
function shortDecimal(text: string): number | undefined {
  const first = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length === first || text.length > first + 15) return undefined;
  let digits = 0;
  let divisor = 0;
  for (let at = first; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      divisor *= 10;
    } else if (digit === POINT - ZERO && divisor === 0 && at > first) {
      divisor = 1;
    } else {
      return undefined;
    }
  }
  return (first ? -digits : digits) / (divisor || 1);
}

/** Whether the text is one of the ways in which loggers and spreadsheets say "no value". */
export function marksMissing(text: string): boolean {
  return MISSING.test(text);
}

const WRITTEN: Readonly<Record<DecimalMark, RegExp>> = {
  point: /^[+-]?(?:[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d{0,2}(?:[ ']\d{3})+|\d*)(?:\.\d*)?(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?:[ ']\d{3})+|\d*)(?:,\d*)?(?:e[+-]?\d+)?$/i,
};

/** A number as people write it, thousands grouped or not. NaN if it is none with this decimal mark. */
export function writtenNumber(text: string, mark: DecimalMark): number {
  if (text.length > LONGEST_NUMBER) return NaN;
  const tidy = text
    .replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^'/, '')
    .replace(/[−–]/g, '-')
    .replace(/\s/g, ' ')
    .replaceAll('’', "'")
    .replace(/^\(([\d., ']+)\)$|^([\d., ']+)-$/, '-$1$2');
  if (!/\d/.test(tidy) || !WRITTEN[mark].test(tidy)) return NaN;
  return Number(mark === 'point' ? tidy.replace(/[, ']/g, '') : tidy.replace(/[. ']/g, '').replace(',', '.'));
}

/** The decimal mark that a text proves: `1,5` and `1.234,5` do, `1,234` and `12` do not. */
export function provenMark(text: string): DecimalMark | undefined {
  const withPoint = !Number.isNaN(writtenNumber(text, 'point'));
  const withComma = !Number.isNaN(writtenNumber(text, 'comma'));
  if (withPoint === withComma) return undefined;
  return withPoint ? 'point' : 'comma';
}
