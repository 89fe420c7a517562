import type { PartLife } from '@winch-twin/damage';
import type { Instant } from '@winch-twin/telemetry';
import type { Work } from '../orders/work-order';
import { type Plan, renews, type Task } from '../plan/plan';
import { renewalOf } from '../plan/standard-plan';
import { discardOf } from './discard';
import { dueOf, nowOf, type Standing } from './task-due';

/** Work that the machine will need, soon or in years. */
export interface Need {
  readonly work: Work;
  readonly dueAt: Instant | null;
  /** The share of its interval that has gone. */
  readonly used: number;
  readonly leadDays: number;
  readonly lastDoneAt?: Instant | null;
}

/** One need for each series. Renewals come first, as they make other work on their part needless. */
export function needsOf(plan: Plan, standing: Standing): Need[] {
  const { life } = standing;
  const planned = plan.tasks.map((task): Need => {
    const { reason, ...due } = dueOf(task, standing);
    const part = life.parts.find(({ id }) => id === task.part);
    return { work: workOf(task, part, reason), ...due, leadDays: task.leadDays };
  });
  const found = life.parts.flatMap((part) => [
    ...discarded(part, standing),
    ...overstrained(part, nowOf(life)),
  ]);
  const bySeries = new Map([...planned, ...found].map((need) => [need.work.series, need]));
  return [...bySeries.values()].sort((a, b) => Number(renews(b.work)) - Number(renews(a.work)));
}

function workOf(task: Task, part: PartLife | undefined, reason: string): Work {
  return {
    series: renews(task) ? `renew.${task.part}` : `task.${task.id}`,
    cause: 'plan',
    task: task.id,
    action: task.action,
    part: task.part ?? null,
    piece: part?.fittedAt ?? null,
    title: task.title,
    reason,
    instructions: task.instructions ?? null,
    assumed: task.assumed,
  };
}

function discarded(part: PartLife, { orders }: Standing): Need[] {
  const discard = discardOf(part, orders);
  if (!discard) return [];
  const work = workOf(renewalOf(part), part, `Do not use it again. ${discard.reasons.join(' ')}`);
  return [{ work: { ...work, cause: 'discard', task: null }, dueAt: discard.at, used: 1, leadDays: 0 }];
}

function overstrained({ id, name, fittedAt, staticSafety }: PartLife, now: Instant): Need[] {
  if (!staticSafety?.inspect) return [];
  const work: Work = {
    series: `static-safety.${id}`,
    cause: 'static-safety',
    task: null,
    action: 'inspect',
    part: id,
    piece: fittedAt,
    staticSafety: staticSafety.value,
    title: `Inspect the ${name}`,
    reason: `Its static safety fell to ${staticSafety.value.toFixed(2)}; it needs ${staticSafety.required}.`,
    instructions: 'Turn it by hand without load. Replace it if it is rough, notchy or loose.',
    assumed: false,
  };
  return [{ work, dueAt: now, used: 1, leadDays: 0 }];
}
