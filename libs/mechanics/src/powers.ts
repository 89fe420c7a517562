/** x^n. Life curves mostly have small whole exponents, and multiplying is several times quicker than `**`. */
export function power(base: number, exponent: number): number {
  if (!(Number.isInteger(exponent) && exponent > 0 && exponent < 32)) return base ** exponent;
  let result = 1;
  for (let bits = exponent | 0, square = base; bits > 0; bits >>= 1, square *= square) {
    if (bits & 1) result *= square;
  }
  return result;
}

/** 10^x, the inverse of lg. */
export function tenTo(exponent: number): number {
  return Math.exp(exponent * Math.LN10);
}
