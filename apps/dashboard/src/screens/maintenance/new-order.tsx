import { type ReactNode, useState } from 'react';
import type { WorkOrderView } from '@winch-twin/contract';
import { call } from '../../api/client';
import { useDirectory } from '../../api/directory';
import { useAnswer } from '../../api/queries';
import { capital } from '../../format/words';
import type { Entries } from '../../ui/entries';
import { Input, Select, TextArea } from '../../ui/fields';
import { FormButton } from '../../ui/form';
import { MomentInput, momentIn } from '../../ui/moment-input';

type Work = Pick<WorkOrderView, 'title' | 'action'> & {
  part?: string | undefined;
  instructions?: string | undefined;
};

const ACTIONS: Record<Work['action'], string> = {
  service: 'Service',
  inspect: 'Inspect',
  'inspect-rope': 'Inspect the rope',
  grease: 'Grease',
  calibrate: 'Calibrate',
  overhaul: 'Overhaul',
  replace: 'Replace',
};

/** What an order and a task of the plan have in common. */
export function WorkFields({ machine, work }: { machine: string; work?: Work | undefined }): ReactNode {
  const { data } = useAnswer('GET /machines/{id}/life', { params: { id: machine } });
  const parts =
    data?.parts.map(({ id, name }) => [id, capital(name)] as const) ?? (work?.part ? [work.part] : []);
  return (
    <>
      <Input label="Title" name="title" defaultValue={work?.title} required />
      <div className="fields">
        <Select
          label="Kind of work"
          name="action"
          defaultValue={work?.action}
          options={Object.entries(ACTIONS)}
        />
        <Select
          label="Part"
          name="part"
          defaultValue={work?.part}
          options={[['', 'The whole machine'], ...parts]}
        />
      </div>
      <TextArea label="Instructions" name="instructions" defaultValue={work?.instructions} />
    </>
  );
}

export function workIn(entries: Entries): Work {
  return {
    title: entries.text('title'),
    action: entries.text('action') as Work['action'],
    part: entries.optional('part'),
    instructions: entries.optional('instructions'),
  };
}

export function NewOrder({ machine }: { machine: string | undefined }): ReactNode {
  const directory = useDirectory();
  const [chosen, choose] = useState<string>();
  const { id, timeZone } = directory.of(chosen ?? machine ?? directory.machines[0]?.id ?? '');
  return (
    <FormButton
      label="New work order"
      submit="Open the order"
      run={(entries) =>
        call('POST /work-orders', {
          body: { machine: id, ...workIn(entries), dueAt: momentIn(entries, timeZone) },
        })
      }
    >
      <Select
        label="Machine"
        options={directory.options}
        value={id}
        onChange={({ target }) => choose(target.value)}
      />
      <WorkFields machine={id} />
      <MomentInput label="Due" zone={timeZone} />
    </FormButton>
  );
}
