import type { Machine } from '@winch-twin/machine';
import type { Channel } from '@winch-twin/telemetry';
import type { AlertKind } from './finding';
import type { Scene } from './scene';

/** What one sample says of a rule. `between` neither raises nor clears; `unknown` says nothing at all. */
export type Verdict = 'unknown' | 'clear' | 'between' | 'warning' | 'critical';

/** A figure that a rule goes by, for display. */
export interface Limit {
  readonly label: string;
  readonly value: number;
  readonly unit: string;
  /** The dotted path that sets it in the model. */
  readonly setting?: string;
}

/** The worst moment of an episode. */
export interface Worst {
  readonly peak: number;
  /** What the rule's `context` gave then. */
  readonly context: number;
  /** The load did not come from a load cell. */
  readonly estimated: boolean;
}

/** What a rule keeps between samples. It is saved with the detector. */
export type Memory = Record<string, number>;

export interface Rule<Kept extends Memory = Memory> {
  readonly kind: AlertKind;
  readonly place?: string;
  readonly unit: string;
  /** It needs one channel of each group, and goes by the first that the machine sends. */
  readonly needs: readonly (readonly Channel[])[];
  /** A channel that is believed even while it repeats itself. */
  readonly trusts?: Channel;
  /** While an alert of these kinds is active, this one would only repeat its cause. */
  readonly explainedBy?: readonly AlertKind[];
  readonly limits: readonly Limit[];
  /** Seconds for which the condition must hold. */
  readonly raiseAfter: number;
  /** A critical sample raises the alert without waiting. */
  readonly criticalAtOnce?: boolean;
  /** The condition is one of the machine's health, which switching it off does not mend. */
  readonly outlastsGaps?: boolean;
  /** What it keeps at first. A saved memory is dropped when its `basis` is another. */
  readonly memory?: Kept;
  judge(scene: Scene, memory: Kept): Verdict;
  /** The figure that is reported as the peak. Larger is worse, unless `lowIsWorse`. */
  measure(scene: Scene, memory: Kept): number;
  readonly lowIsWorse?: boolean;
  /** One more figure for the message. */
  context?(scene: Scene, memory: Kept): number;
  /** The fact, the limit and what to do. */
  describe(worst: Worst): string;
}

/** A rule that the model does not give enough for. */
export interface Unmodelled {
  readonly kind: AlertKind;
  readonly place?: string;
  readonly reason: string;
}

export type Rules = (Rule | Unmodelled)[];

/** Share of the rated load above which a machine is loaded. */
export const LOADED = 0.1;

/** Noise keeps the estimate of an idling motor below this load. */
export function idleEstimate({ estimateFloor }: Machine): number {
  return 1.5 * estimateFloor;
}

/** Those from which the model can tell the rope speed. */
export function speedChannels({ missingFigures }: Machine): Channel[] {
  return (['ropeSpeed', 'drumSpeed', 'motorSpeed'] as const).filter((channel) => !missingFigures[channel]);
}

export function effortChannels({ effortChannel }: Machine): Channel[] {
  return effortChannel ? [effortChannel] : [];
}

export function loadChannels(machine: Machine): Channel[] {
  return ['tension', ...effortChannels(machine)];
}

/** Judges a figure for which larger is worse. Clearing only well below the limit keeps a hovering value to one alert. */
export function grade(value: number, clearBelow: number, warning: number, critical: number): Verdict {
  if (Number.isNaN(value)) return 'unknown';
  if (value > critical) return 'critical';
  if (value > warning) return 'warning';
  return value < clearBelow ? 'clear' : 'between';
}

export function delayLimit(kind: AlertKind, seconds: number): Limit {
  return { label: 'For', value: seconds, unit: 's', setting: `alerts.${kind}.after` };
}

export function shareLimit(label: string, share: number, setting: string): Limit {
  return { label, value: Number((100 * share).toPrecision(12)), unit: '%', setting };
}
