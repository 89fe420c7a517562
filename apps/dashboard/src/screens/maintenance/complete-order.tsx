import { type ReactNode, useState } from 'react';
import type { Call, WorkOrderView } from '@winch-twin/contract';
import { call } from '../../api/client';
import type { Entries } from '../../ui/entries';
import { Input, TextArea, Tick } from '../../ui/fields';
import { FormButton } from '../../ui/form';
import { MomentInput, momentIn } from '../../ui/moment-input';
import { NewPartFields, newPartIn } from '../life/replace-part';
import type { OfOrder } from './of-order';

type RopeFindings = NonNullable<Call<'POST /work-orders/{id}/complete'>['body']>['rope'];

function ropeIn(entries: Entries): RopeFindings {
  const millimetres = entries.number('diameter');
  const findings = {
    diameter: millimetres && millimetres / 1000,
    brokenWiresIn6d: entries.number('in6d'),
    brokenWiresIn30d: entries.number('in30d'),
    brokenStrand: entries.ticked('strand') || undefined,
  };
  return Object.values(findings).some((value) => value !== undefined) ? findings : undefined;
}

export function CompleteOrder({ order, machine }: OfOrder): ReactNode {
  return (
    <FormButton
      label="Complete"
      title={order.title}
      submit="Record as done"
      run={(entries) =>
        call('POST /work-orders/{id}/complete', {
          params: { id: order.id },
          body: {
            at: momentIn(entries, machine.timeZone),
            by: entries.optional('by'),
            findings: entries.optional('findings'),
            replaced: order.part ? entries.ticked('replaced') : undefined,
            ...newPartIn(entries),
            rope: ropeIn(entries),
          },
        })
      }
    >
      {order.instructions && <p>{order.instructions}</p>}
      {(order.action === 'inspect-rope' || (order.action === 'inspect' && order.part === 'rope')) && (
        <>
          <Input label="Smallest diameter, mm" name="diameter" type="number" min={0} />
          <div className="fields">
            <Input label="Broken wires within 6 diameters" name="in6d" type="number" min={0} step={1} />
            <Input label="Within 30 diameters" name="in30d" type="number" min={0} step={1} />
          </div>
          <Tick label="A strand is broken" name="strand" />
        </>
      )}
      <TextArea label="Findings" name="findings" />
      {order.part && <Replacement action={order.action} />}
      <div className="fields">
        <Input label="Done by" name="by" hint="Leave it empty if it was you." />
        <MomentInput label="Done at" zone={machine.timeZone} />
      </div>
    </FormButton>
  );
}

function Replacement({ action }: Pick<WorkOrderView, 'action'>): ReactNode {
  const [replaced, setReplaced] = useState(action === 'replace' || action === 'overhaul');
  return (
    <>
      <Tick
        label="A new part was fitted"
        hint="Its life starts again from zero."
        name="replaced"
        checked={replaced}
        onChange={() => setReplaced(!replaced)}
      />
      {replaced && <NewPartFields />}
    </>
  );
}
