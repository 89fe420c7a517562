import { createHash } from 'node:crypto';

/** Seeded numbers. Each is a hash of the seed and its own place in the sequence. */
export class Dice {
  private thrown = 0;

  constructor(private readonly seed: string) {}

  between(low: number, high: number): number {
    const bits = createHash('sha256').update(`${this.seed}/${this.thrown++}`).digest().readUInt32LE();
    return low + ((high - low) * bits) / 2 ** 32;
  }

  shuffled<T>(items: readonly T[]): T[] {
    const placed = items.map((item) => ({ item, place: this.between(0, 1) }));
    return placed.sort((a, b) => a.place - b.place).map(({ item }) => item);
  }
}
