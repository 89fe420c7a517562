import type { ReactNode } from 'react';
import type { LifeView, UpkeepEntryView } from '@winch-twin/contract';
import { call } from '../../api/client';
import { useList } from '../../api/queries';
import { figure } from '../../format/figures';
import { dateTime } from '../../format/times';
import { capital } from '../../format/words';
import { useMay } from '../../shell/session';
import { Input, Tick } from '../../ui/fields';
import { FormButton } from '../../ui/form';
import { Card, Empty } from '../../ui/layout';
import { Loaded } from '../../ui/loaded';
import { MomentInput, momentIn } from '../../ui/moment-input';
import { Table } from '../../ui/table';
import type { OfMachine } from '../machine/use-machine';
import { usedText } from './outlook';
import { REASONS } from './replace-part';

function textOf(entry: UpkeepEntryView, life: LifeView): string {
  if (entry.kind === 'turn') return 'Rope turned end for end';
  if (entry.kind === 'cut') return `${figure(entry.length)} m cut off the rope’s ${entry.end} end`;
  if (entry.kind === 'hour-meter')
    return `${entry.replaced ? 'New hour meter put in at' : 'Hour meter read'} ${figure(entry.hours)} h`;
  const name = life.parts.find(({ id }) => id === entry.part)?.name ?? entry.part;
  const old = life.retired.find(({ id, retiredAt }) => id === entry.part && retiredAt === entry.at);
  return `${capital(name)} fitted${old ? `. The old one: ${REASONS[old.reason].toLowerCase()}, life used: ${usedText(old).toLowerCase()}` : ''}`;
}

export function Upkeep({ machine: { id, timeZone }, life }: OfMachine & { life: LifeView }): ReactNode {
  const entries = useList('GET /machines/{id}/upkeep', { params: { id } });
  const [mayRecord, mayUndo] = [useMay('operator'), useMay('admin')];
  const hourMeter = (
    <FormButton
      label="Read the hour meter"
      submit="Record"
      run={(given) =>
        call('POST /machines/{id}/hour-meter', {
          params: { id },
          body: {
            hours: Number(given.text('hours')),
            replaced: given.ticked('replaced') || undefined,
            at: momentIn(given, timeZone),
          },
        })
      }
    >
      <Input
        label="Hours on the meter"
        name="hours"
        type="number"
        min={0}
        required
        hint="Hours that no samples cover add estimated wear."
      />
      <Tick
        label="This is a new meter, or one that was reset"
        name="replaced"
        hint="The machine’s hours carry on. Record the old meter’s last figure first, if you have it."
      />
      <MomentInput label="Read at" zone={timeZone} />
    </FormButton>
  );
  return (
    <Card title="Parts fitted and readings" actions={mayRecord && hourMeter}>
      <Loaded
        query={entries}
        empty={
          <Empty title="Nothing recorded yet">
            If the machine is not new, read its hour meter, so that earlier wear counts.
          </Empty>
        }
      >
        {(rows) => (
          <Table
            label="Parts fitted and readings"
            rows={rows}
            columns={[
              { title: 'What', cell: (entry) => textOf(entry, life) },
              { title: 'When', cell: ({ at }) => dateTime(at, timeZone) },
              mayUndo && {
                title: '',
                cell: (entry) => (
                  <FormButton
                    label="Take back"
                    danger
                    run={() =>
                      call('DELETE /machines/{id}/upkeep/{entry}', { params: { id, entry: entry.id } })
                    }
                  >
                    <p>Only for a mistake: {textOf(entry, life)}.</p>
                  </FormButton>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}
