import type { OperatingPoint } from '@winch-twin/machine';
import type { AlertKind } from './finding';

/** What one sample says of a rule. `between` neither raises nor clears; `unknown` says nothing at all. */
export type Verdict = 'unknown' | 'clear' | 'between' | 'warning' | 'critical';

export interface Rule {
  readonly kind: AlertKind;
  readonly place?: string;
  readonly unit: string;
  /** Seconds for which the condition must hold, and then fail to clear. */
  readonly raiseAfter: number;
  readonly clearAfter: number;
  /** A critical sample raises the alert without waiting. */
  readonly criticalAtOnce?: boolean;
  judge(point: Readonly<OperatingPoint>): Verdict;
  /** The figure that is reported as the peak. Larger is worse. */
  measure(point: Readonly<OperatingPoint>): number;
  /** The fact, the limit and what to do. */
  describe(peak: number): string;
}
