import type { Instant } from '@winch-twin/telemetry';

/** A run of samples. Where none had a value, `least` is above `most`. */
export interface Bucket {
  readonly from: Instant;
  to: Instant;
  least: number;
  most: number;
}

const MOST_BUCKETS = 1400;

/** A series of any length in fixed memory, with every peak kept. Each bucket holds equally many samples. */
export class Trace {
  buckets: Bucket[] = [];
  private size = 1;
  private room = 0;

  add(time: Instant, value: number): void {
    if (this.room === 0) {
      if (this.buckets.length === MOST_BUCKETS) this.halve();
      this.buckets.push({ from: time, to: time, least: Infinity, most: -Infinity });
      this.room = this.size;
    }
    const bucket = this.buckets[this.buckets.length - 1] as Bucket;
    this.room--;
    bucket.to = time;
    if (value < bucket.least) bucket.least = value;
    if (value > bucket.most) bucket.most = value;
  }

  private halve(): void {
    this.size *= 2;
    this.buckets = this.buckets.flatMap(({ from, least, most }, index, all) => {
      const next = index % 2 === 0 && all[index + 1];
      return next
        ? { from, to: next.to, least: Math.min(least, next.least), most: Math.max(most, next.most) }
        : [];
    });
  }
}
