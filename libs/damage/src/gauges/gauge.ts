import type { AtPoint, Bend } from '@winch-twin/machine';
import type { Method } from '../curves/method';
import type { BendingCurve } from '../curves/rope-bending';
import type { Input } from './inputs';

/** One quantity that is followed through the samples. */
export interface Gauge {
  /** `part/mechanism/detail`, under which a tally keeps it. The machine's own gauges have an empty part. */
  readonly key: string;
  /**
   * A `rate` is per second and holds until the next sample. A `count` is added at its sample.
   * A `swing` is rainflow-counted. Of a `peak` the highest value is kept.
   */
  readonly kind: 'rate' | 'count' | 'swing' | 'peak';
  readonly value: AtPoint;
  /** A swing's damage for one whole cycle. */
  readonly cycleDamage?: (range: number, mean: number) => number;
  /** Whether to remember the work cycles that added most. */
  readonly ranksCycles?: boolean;
  /** Set where the damage is that of the worst spot along a rope. */
  readonly path?: RopePath;
}

/** A gauge whose sum is damage, 1 being end of life. */
export interface WearGauge extends Gauge {
  readonly mechanism: string;
  /** The section or limit, where a mechanism has several. The worst counts. */
  readonly detail?: string;
  readonly method: Method;
  /** Without these, a sum of zero says nothing of the wear. */
  readonly needs: readonly Input[];
}

export interface RopePath {
  /** Undefined where the model gives none; there is no map then. */
  readonly length: number | undefined;
  /** The furthest that the rope can travel one way. */
  readonly stroke: number;
  readonly bends: readonly Bend[];
  readonly curve: BendingCurve;
}

export const keyOf = (part: string, quantity: string, detail = ''): string => `${part}/${quantity}/${detail}`;

export function wearGauge(part: { readonly id: string }, gauge: Omit<WearGauge, 'key'>): WearGauge {
  return { key: keyOf(part.id, gauge.mechanism, gauge.detail), ...gauge };
}

/** A part that stands still does not wear, whether or not its load is known. */
export function perRevolution(speed: AtPoint, damage: AtPoint): AtPoint {
  return (point) => {
    const revolutions = Math.abs(speed(point)) / (2 * Math.PI);
    return revolutions === 0 ? 0 : revolutions * damage(point);
  };
}
