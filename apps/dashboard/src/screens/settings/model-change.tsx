import { type ReactNode, useState } from 'react';
import type { Call, ModelVersionView } from '@winch-twin/contract';
import { call } from '../../api/client';
import { serverNow } from '../../live/clock';
import type { Entries } from '../../ui/entries';
import { Input, Tick } from '../../ui/fields';
import { FormButton } from '../../ui/form';
import { MomentInput, momentIn } from '../../ui/moment-input';
import type { OfMachine } from '../machine/use-machine';

type Change = Pick<NonNullable<Call<'PUT /machines/{id}/model'>['body']>, 'model' | 'params'>;

interface Props extends OfMachine {
  label: string;
  title?: string;
  change: (entries: Entries) => Change;
  children: ReactNode;
}

/** Every change of a model has to say whether the past was like this too. */
export function ModelChange({ machine: { id, timeZone }, change, children, ...titles }: Props): ReactNode {
  async function save(entries: Entries): Promise<ModelVersionView> {
    const given = change(entries);
    if (!given.model && Object.keys(given.params ?? {}).length === 0)
      throw new Error('Nothing has been changed.');
    const from =
      entries.text('since') === 'date' ? (momentIn(entries, timeZone) ?? `${serverNow()}`) : undefined;
    return call('PUT /machines/{id}/model', {
      params: { id },
      body: { ...given, from, note: entries.optional('note') },
    });
  }
  return (
    <FormButton {...titles} submit="Save" run={save}>
      {children}
      <Since zone={timeZone} />
      <Input label="Note" name="note" />
    </FormButton>
  );
}

function Since({ zone }: { zone: string }): ReactNode {
  const [dated, setDated] = useState(true);
  return (
    <fieldset className="stack">
      <legend>This is</legend>
      <Tick
        type="radio"
        name="since"
        value="date"
        label="A change on site"
        hint="Earlier wear stays as it was rated."
        checked={dated}
        onChange={() => setDated(true)}
      />
      <Tick
        type="radio"
        name="since"
        value="always"
        label="A correction"
        hint="The figure was wrong. The history since the last change on site is rated again."
        checked={!dated}
        onChange={() => setDated(false)}
      />
      {dated && <MomentInput label="Changed at" zone={zone} />}
    </fieldset>
  );
}
