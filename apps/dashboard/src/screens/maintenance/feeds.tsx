import type { ReactNode } from 'react';
import { call, hrefOf } from '../../api/client';
import { useList } from '../../api/queries';
import { useMay } from '../../shell/session';
import { Copy } from '../../ui/copy';
import { Download } from '../../ui/download';
import { Input } from '../../ui/fields';
import { Action, FormButton } from '../../ui/form';
import { Card } from '../../ui/layout';
import { Loaded } from '../../ui/loaded';
import { useReachableOrigin } from '../set-up/reach';

export function Feeds({ machine }: { machine: string | undefined }): ReactNode {
  const maySubscribe = useMay('operator');
  const feeds = useList('GET /calendar-feeds', {}, { enabled: maySubscribe });
  const origin = useReachableOrigin();
  return (
    <Card title="In your own calendar">
      <div className="row">
        <Download href={hrefOf('GET /calendar.ics', { query: { machine } })}>Calendar file</Download>
        {maySubscribe && (
          <FormButton
            label="Subscribe"
            submit="Make the address"
            run={(entries) => call('POST /calendar-feeds', { body: { name: entries.text('name'), machine } })}
            outcome={({ path }) => (
              <Copy
                label="Give this secret address to your calendar app. It is shown only now."
                text={origin + path}
              />
            )}
          >
            <Input label="Name" name="name" defaultValue="Maintenance" required />
          </FormButton>
        )}
      </div>
      {maySubscribe && (
        <Loaded query={feeds}>
          {(items) =>
            items.map(({ id, name, createdBy }) => (
              <div key={id} className="spread">
                <span>
                  {name} <small>Made by {createdBy}</small>
                </span>
                <Action run={() => call('DELETE /calendar-feeds/{id}', { params: { id } })}>Revoke</Action>
              </div>
            ))
          }
        </Loaded>
      )}
    </Card>
  );
}
