import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { call } from '../../api/client';
import { dateTime } from '../../format/times';
import { useMay } from '../../shell/session';
import { Input, TextArea } from '../../ui/fields';
import { Action, FormButton } from '../../ui/form';
import { Card } from '../../ui/layout';
import type { OfMachine } from '../machine/use-machine';
import { Upload } from '../upload/upload';
import { Model } from './model';
import { Rules } from './rules';
import { Samples } from './samples';
import { Tokens } from './tokens';

export default function Settings({ machine }: OfMachine): ReactNode {
  const [isOperator, isAdmin] = [useMay('operator'), useMay('admin')];
  return (
    <>
      {isOperator && <Upload machine={machine} />}
      <div className="columns">
        <Samples machine={machine} />
        <Model machine={machine} />
        {isAdmin && <Tokens machine={machine} />}
        {isOperator && <Service machine={machine} />}
      </div>
      <Rules machine={machine} />
    </>
  );
}

function Service({
  machine: {
    id,
    name,
    timeZone,
    attention: { outOfService },
  },
}: OfMachine): ReactNode {
  const [, navigate] = useLocation();
  const mayRemove = useMay('admin');
  const params = { id };
  return (
    <Card title="Service">
      <p>
        {outOfService
          ? `Out of service since ${dateTime(outOfService.since, timeZone)}, by ${outOfService.by}. ${outOfService.note ?? ''}`
          : 'In service.'}
      </p>
      <small>Out of service, alerts are recorded but call nobody. The machine itself is not stopped.</small>
      <div className="row">
        {outOfService ? (
          <Action run={() => call('DELETE /machines/{id}/out-of-service', { params })}>
            Put back in service
          </Action>
        ) : (
          <FormButton
            label="Take out of service"
            run={(entries) =>
              call('PUT /machines/{id}/out-of-service', { params, body: { note: entries.optional('note') } })
            }
          >
            <TextArea label="Why" name="note" />
          </FormButton>
        )}
        {mayRemove && (
          <FormButton
            label="Remove the machine"
            submit="Remove it for good"
            danger
            run={async (entries) => {
              if (entries.text('id') !== id) throw new Error(`Type ${id} to confirm.`);
              await call('DELETE /machines/{id}', { params });
            }}
            onDone={() => navigate('/')}
          >
            <p>This erases {name} with its history, alerts, wear and logbook. It cannot be undone.</p>
            <Input
              label={`Type ${id} to confirm`}
              name="id"
              autoComplete="off"
              autoCapitalize="none"
              required
            />
          </FormButton>
        )}
      </div>
    </Card>
  );
}
