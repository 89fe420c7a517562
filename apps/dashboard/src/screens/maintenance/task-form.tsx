import type { ReactNode } from 'react';
import type { PlanView } from '@winch-twin/contract';
import { call } from '../../api/client';
import type { Entries } from '../../ui/entries';
import { Input, Tick } from '../../ui/fields';
import { FormButton } from '../../ui/form';
import { WorkFields, workIn } from './new-order';

export type Task = PlanView['tasks'][number];

function taskIn(entries: Entries, id: string): Task {
  const used = entries.number('damage');
  return {
    id,
    ...workIn(entries),
    every: {
      damage: used && used / 100,
      runningHours: entries.number('hours'),
      workCycles: entries.number('cycles'),
      days: entries.number('days'),
    },
    leadDays: entries.number('lead') ?? 0,
    assumed: entries.ticked('assumed'),
  };
}

/** Changes `task`, or else adds one. */
export function TaskForm({
  machine,
  plan,
  task,
}: {
  machine: string;
  plan: PlanView;
  task?: Task;
}): ReactNode {
  function tasksIn(entries: Entries): Task[] {
    if (!task) return [...plan.tasks, taskIn(entries, `own-${Date.now().toString(36)}`)];
    return plan.tasks.flatMap((each) =>
      each.id !== task.id ? [each] : entries.ticked('remove') ? [] : [taskIn(entries, task.id)],
    );
  }
  const { damage, runningHours, workCycles, days } = task?.every ?? {};
  return (
    <FormButton
      label={task ? 'Change' : 'Add a task'}
      title={task?.title}
      submit="Save"
      run={(entries) =>
        call('PUT /machines/{id}/plan', { params: { id: machine }, body: { tasks: tasksIn(entries) } })
      }
    >
      <WorkFields machine={machine} work={task} />
      <h3>Due at whichever comes first</h3>
      <div className="fields">
        <Input label="Days" name="days" type="number" min={1} defaultValue={days} />
        <Input label="Running hours" name="hours" type="number" min={0} defaultValue={runningHours} />
        <Input label="Work cycles" name="cycles" type="number" min={1} defaultValue={workCycles} />
        <Input
          label="Life used, %"
          name="damage"
          type="number"
          min={5}
          max={100}
          defaultValue={damage && Number((100 * damage).toFixed(4))}
        />
      </div>
      <Input
        label="Open the order this many days ahead"
        name="lead"
        type="number"
        min={0}
        defaultValue={task?.leadDays ?? 7}
      />
      <Tick label="The interval is assumed, not the maker’s" name="assumed" defaultChecked={task?.assumed} />
      {task && <Tick label="Remove this task from the plan" name="remove" />}
    </FormButton>
  );
}
