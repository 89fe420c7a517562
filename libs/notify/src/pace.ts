import type { Severity } from '@winch-twin/detection';
import type { Instant } from '@winch-twin/telemetry';

const MINUTE_MS = 60_000;

/** ISA-18.2: over ten alarms in ten minutes is a flood, and three raises in a minute is chatter. */
const FLOOD = { over: 10, withinMs: 10 * MINUTE_MS };
const CHATTER = { raises: 3, withinMs: MINUTE_MS };
const LONGEST_HOLD_MS = { critical: 30_000, repeatedCritical: 5 * MINUTE_MS, any: 15 * MINUTE_MS };
const REMEMBERED = 50;
const SUMMARY_LINES = 10;

export type HoldReason = 'old' | 'chatter' | 'flood';

/** One thing that a channel is to be told. */
export interface Item {
  /** The id of the summary that it would open. */
  readonly id: string;
  readonly alert: string;
  /** Machine, kind and place. */
  readonly subject: string;
  readonly severity: Severity;
  /** Found in old data. */
  readonly old: boolean;
  readonly line: string;
}

export interface Summary {
  readonly id: string;
  readonly reasons: readonly HoldReason[];
  readonly counts: Readonly<Record<Severity, number>>;
  /** The worst few; live ones first. */
  readonly lines: readonly Item[];
  readonly lastAt: Instant;
  readonly deadline: Instant;
}

/** What one channel has lately been told, and what is held for it. */
export interface Pace {
  readonly recent: readonly (Pick<Item, 'alert' | 'subject' | 'severity'> & { readonly at: Instant })[];
  readonly summary?: Summary | undefined;
  /** When the last summary of live alerts went out. */
  readonly summarisedAt?: Instant | undefined;
}

export const AT_REST: Pace = { recent: [] };

/** Decides whether an item goes out by itself or joins the summary. */
export function admit(pace: Pace, item: Item, now: Instant): { pace: Pace; held: boolean } {
  const { alert, subject, severity, old } = item;
  const before = pace.recent.filter(({ at }) => now - at < FLOOD.withinMs);
  const recent = old ? before : [...before, { alert, subject, severity, at: now }].slice(-REMEMBERED);
  const reason = reasonToHold(item, recent, now);
  if (!reason) return { pace: { ...pace, recent }, held: false };

  const repeated = before.some((told) => told.subject === subject && told.severity === 'critical');
  const urgency = old || severity !== 'critical' ? 'any' : repeated ? 'repeatedCritical' : 'critical';
  const summary = joined(pace.summary, item, reason, now, now + LONGEST_HOLD_MS[urgency]);
  return { pace: { ...pace, recent, summary }, held: true };
}

/** Once things are quiet, yet not so soon after the last summary that summaries flood, and never past its deadline. */
export function summaryDueAt(
  { summary, summarisedAt = -Infinity }: Pace,
  quietMs: number,
): Instant | undefined {
  if (!summary) return undefined;
  const earliest = isLive(summary) ? summarisedAt + FLOOD.withinMs : -Infinity;
  return Math.min(summary.deadline, Math.max(summary.lastAt + quietMs, earliest));
}

export function afterSummary({ recent, summary, summarisedAt }: Pace, now: Instant): Pace {
  return { recent, summarisedAt: summary && isLive(summary) ? now : summarisedAt };
}

function isLive({ reasons }: Summary): boolean {
  return reasons.some((reason) => reason !== 'old');
}

function reasonToHold(item: Item, recent: Pace['recent'], now: Instant): HoldReason | undefined {
  if (item.old) return 'old';
  const raises = recent.filter(({ subject, at }) => subject === item.subject && now - at < CHATTER.withinMs);
  if (new Set(raises.map(({ alert }) => alert)).size >= CHATTER.raises) return 'chatter';
  return recent.length > FLOOD.over ? 'flood' : undefined;
}

function joined(
  summary: Summary | undefined,
  item: Item,
  reason: HoldReason,
  now: Instant,
  deadline: Instant,
): Summary {
  const {
    id = item.id,
    reasons = [],
    counts = { info: 0, warning: 0, critical: 0 },
    lines = [],
  } = summary ?? {};
  const rank = ({ old, severity }: Item): number => (old ? 0 : 2) + Number(severity === 'critical');
  return {
    id,
    reasons: [...new Set([...reasons, reason])],
    counts: { ...counts, [item.severity]: counts[item.severity] + 1 },
    lines: [...lines, item].sort((a, b) => rank(b) - rank(a)).slice(0, SUMMARY_LINES),
    lastAt: now,
    deadline: Math.min(summary?.deadline ?? Infinity, deadline),
  };
}
