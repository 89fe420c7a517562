/** The error in a real machine's parameters, either way. */
const TOLERANCE = 0.05;
/** Turned parts are held closer; rope seating and wear make up most of this. */
export const DIAMETER_TOLERANCE = 0.015;

/** A seeded stream of numbers: a Weyl sequence put through an integer hash. */
export class Random {
  private state = 0;

  /** Streams of one seed with different purposes are independent, so that drawing from one never shifts another. */
  constructor(seed: number, purpose: string) {
    for (const letter of `${seed}/${purpose}`) this.state = scramble(this.state + letter.charCodeAt(0));
  }

  between(low: number, high: number): number {
    return low + ((high - low) * (this.next() >>> 0)) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.between(0, 1) < probability;
  }

  /** What a nominal figure turns out to be on one real machine. */
  around(nominal: number, tolerance = TOLERANCE): number {
    return nominal * this.between(1 - tolerance, 1 + tolerance);
  }

  /** A real efficiency: the error lies in the losses. */
  efficiency(nominal: number): number {
    return 1 - this.around(1 - nominal);
  }

  /** Nearly normal, with mean 0 and deviation 1, never beyond 3.5: the sum of four random bytes. */
  normal(): number {
    const bits = this.next();
    return ((bits & 255) + ((bits >>> 8) & 255) + ((bits >>> 16) & 255) + (bits >>> 24) - 510) / 147.8;
  }

  private next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return scramble(this.state);
  }
}

function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
