import { power } from '@winch-twin/mechanics';

export interface StressCurve {
  /** S_D, the amplitude at the knee. */
  readonly endurance: number;
  readonly kneeCycles: number;
  readonly slope: number;
}

/** N = N_D · (S_D / S_a)^k, with Haibach's slope 2k − 1 below the knee. */
export function cyclesToCrack({ endurance, kneeCycles, slope }: StressCurve, amplitude: number): number {
  return kneeCycles * power(endurance / amplitude, amplitude < endurance ? 2 * slope - 1 : slope);
}
