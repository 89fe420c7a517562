import type { Instant } from '@winch-twin/telemetry';

export const ALERT_KINDS = [
  'overload',
  'slip',
  'overspeed',
  'rollback',
  'slack',
  'loadLost',
  'jam',
  'shock',
  'ropeEnd',
  'overheat',
  'drift',
  'sensor',
  'offline',
  'life',
  'discard',
] as const;

export type AlertKind = (typeof ALERT_KINDS)[number];

/** The planner raises and ends these. All others come from the samples, or from their absence. */
export function isAboutParts(kind: AlertKind): boolean {
  return kind === 'life' || kind === 'discard';
}

/** Mildest first. */
export const SEVERITIES = ['info', 'warning', 'critical'] as const;

export type Severity = (typeof SEVERITIES)[number];

export function isWorse(severity: Severity, than: Severity): boolean {
  return SEVERITIES.indexOf(severity) > SEVERITIES.indexOf(than);
}

/** One episode of a rule's condition, as far as it has been seen. Times are the samples' own. */
export interface Finding {
  readonly kind: AlertKind;
  /** Tells apart findings of one kind: where it slips, which sensor, which part. */
  readonly place?: string;
  readonly severity: Severity;
  readonly raisedAt: Instant;
  /** When it cleared or, while it is active, when it was last looked at. */
  readonly until: Instant;
  readonly active: boolean;
  /** The worst value, in `unit`. */
  readonly peak: number;
  readonly unit: string;
  /** How bad the peak is. Of two findings of one episode, the one with the higher score gives peak and message. */
  readonly score: number;
  readonly message: string;
  /** Its beginning was judged before, with more of the past in view, so it may extend an alert but not add one. */
  readonly extendsOnly?: boolean;
}
