import type { Machine } from '@winch-twin/machine';
import { InputError } from '@winch-twin/telemetry';
import { type Plan, renews, type Task } from './plan';
import { fitting, standardPlan } from './standard-plan';

/** Only what differs from the standard plan is kept, so that a part added to the model later still gets its task. */
export interface PlanEdits extends Omit<Plan, 'tasks'> {
  readonly changed: readonly Task[];
  readonly removed: readonly string[];
}

export function planOf(machine: Machine, edits: PlanEdits | undefined): Plan {
  const standard = standardPlan(machine);
  if (!edits) return standard;
  const { changed, removed, ...settings } = edits;
  const tasks = new Map([...standard.tasks, ...changed].map((task) => [task.id, task]));
  for (const id of removed) tasks.delete(id);
  return { ...settings, tasks: fitting(machine, [...tasks.values()]) };
}

/** Refuses a plan that the machine cannot follow, naming every fault. */
export function editsFor(machine: Machine, { tasks, ...settings }: Plan): PlanEdits {
  const faults = tasks.flatMap((task, index) =>
    faultsOf(machine, task, tasks.slice(0, index)).map((fault) => `The task "${task.id}" ${fault}.`),
  );
  if (settings.quietHours && settings.quietHours.from === settings.quietHours.to)
    faults.push('The quiet hours cannot end when they begin.');
  if (faults.length > 0) throw new InputError(faults.join('\n'));

  const standard = standardPlan(machine).tasks;
  const unchanged = new Set(standard.map(textOf));
  return {
    ...settings,
    changed: tasks.filter((task) => !unchanged.has(textOf(task))),
    removed: standard.map(({ id }) => id).filter((id) => !tasks.some((task) => task.id === id)),
  };
}

function textOf(task: Task): string {
  return JSON.stringify(task, [...Object.keys(task), ...Object.keys(task.every)].sort());
}

function faultsOf({ parts, cycleKinds }: Machine, task: Task, before: readonly Task[]): string[] {
  const part = parts.find(({ id }) => id === task.part);
  const partIds = parts.map(({ id }) => id).join(', ') || 'none';
  const rules: [broken: boolean, fault: string][] = [
    [before.some(({ id }) => id === task.id), 'is given twice'],
    [Object.values(task.every).every((limit) => limit === undefined), 'needs an interval'],
    [task.part !== undefined && !part, `names the part "${task.part}", but the machine has ${partIds}`],
    [renews(task) && task.part === undefined, 'must name the part to renew'],
    [
      renews(task) && before.some((other) => renews(other) && other.part === task.part),
      'renews a part that another task renews already',
    ],
    [task.every.damage !== undefined && !renews(task), 'can go by damage only if it replaces or overhauls'],
    [
      task.every.workCycles !== undefined && cycleKinds.length === 0,
      'goes by work cycles, but none are counted',
    ],
    [task.action === 'inspect-rope' && part?.kind !== 'rope', 'must name the rope as its part'],
  ];
  return rules.filter(([broken]) => broken).map(([, fault]) => fault);
}
