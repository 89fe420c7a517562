import type { ReactNode } from 'react';
import type { LifeView } from '@winch-twin/contract';
import { call } from '../../api/client';
import type { Entries } from '../../ui/entries';
import { Input, Select } from '../../ui/fields';
import { FormButton } from '../../ui/form';
import { MomentInput, momentIn } from '../../ui/moment-input';
import type { OfMachine } from '../machine/use-machine';
import type { PartLife } from './outlook';

type Reason = LifeView['retired'][number]['reason'];

export const REASONS: Record<Reason, string> = {
  precaution: 'As a precaution',
  'worn-out': 'Worn out',
  damaged: 'Damaged',
  other: 'Another reason',
};

export function NewPartFields(): ReactNode {
  return (
    <>
      <Select
        label="Why the old one came out"
        name="reason"
        options={Object.entries(REASONS)}
        hint="Only “worn out” corrects the forecasts."
      />
      <Input label="Serial number of the new one" name="serial" />
    </>
  );
}

export function newPartIn(entries: Entries): { reason: Reason | undefined; serial: string | undefined } {
  return { reason: entries.optional('reason') as Reason | undefined, serial: entries.optional('serial') };
}

export function ReplacePart({ machine: { id, timeZone }, part }: OfMachine & { part: PartLife }): ReactNode {
  return (
    <FormButton
      label="Replace"
      title={`Replace the ${part.name}`}
      submit="Record the new part"
      run={(entries) =>
        call('POST /machines/{id}/parts', {
          params: { id },
          body: {
            part: part.id,
            ...newPartIn(entries),
            at: momentIn(entries, timeZone),
            damage: (entries.number('used') ?? 0) / 100,
          },
        })
      }
    >
      <NewPartFields />
      <Input
        label="Life already used, %"
        name="used"
        type="number"
        min={0}
        max={100}
        hint="Leave it empty for a new part."
      />
      <MomentInput label="Fitted at" zone={timeZone} />
    </FormButton>
  );
}
