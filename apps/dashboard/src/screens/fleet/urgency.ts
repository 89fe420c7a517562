import type { Answer, MachineSummary } from '@winch-twin/contract';

export type NextWork = Answer<'GET /next-work'>['items'][number];

const DISCARDED = 100;
const URGENCY = { critical: 60, warning: 40, info: 10 };
const OFFLINE = 30;
const OVERDUE = 20;

/** 0 for a machine that needs nothing. Load plays no part, so that rows do not swap under a finger. */
export function urgencyOf({ attention, status }: MachineSummary, work: NextWork | undefined): number {
  if (attention.discarded) return DISCARDED;
  if (attention.outOfService) return 0;
  const alarm = attention.severity
    ? URGENCY[attention.severity] + (attention.active > 0 ? 2 : 0) + (attention.unacknowledged > 0 ? 1 : 0)
    : 0;
  return Math.max(alarm, status === 'offline' ? OFFLINE : 0, work?.overdue ? OVERDUE : 0);
}

const byName = new Intl.Collator(undefined, { numeric: true }).compare;

export function worstFirst(
  machines: readonly MachineSummary[],
  work: ReadonlyMap<string, NextWork>,
): MachineSummary[] {
  const urgency = (machine: MachineSummary): number => urgencyOf(machine, work.get(machine.id));
  return [...machines].sort(
    (a, b) => urgency(b) - urgency(a) || Number(a.demo) - Number(b.demo) || byName(a.name, b.name),
  );
}
