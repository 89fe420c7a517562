import type { ReactNode } from 'react';
import { call } from '../../api/client';
import { Histogram } from '../../charts/histogram';
import { figure } from '../../format/figures';
import { useMay } from '../../shell/session';
import { Input, Select } from '../../ui/fields';
import { FormButton } from '../../ui/form';
import { MomentInput, momentIn } from '../../ui/moment-input';
import type { OfMachine } from '../machine/use-machine';
import { damageText, hoursText, type PartLife } from './outlook';

export function RopeWear({
  machine: { id, timeZone },
  map,
}: OfMachine & { map: NonNullable<PartLife['ropeMap']> }): ReactNode {
  const { damage, stretch, length, cut, turn } = map;
  const mayRecord = useMay('operator');
  return (
    <>
      <Histogram
        title="Bending wear along the rope"
        values={damage}
        valueText={damageText}
        edgeText={(index) => `${figure(Math.min(length, index * stretch))} m`}
      />
      {cut && cut.hoursGained > 0 && (
        <p>
          Cutting {figure(cut.length)} m off the free end would gain {hoursText(cut.hoursGained)}.
        </p>
      )}
      {turn && turn.hoursGained > 0 && (
        <p>Turning it end for end would gain {hoursText(turn.hoursGained)}.</p>
      )}
      {mayRecord && (
        <div className="row">
          <FormButton
            label="Record a cut"
            run={(entries) =>
              call('POST /machines/{id}/rope-changes', {
                params: { id },
                body: {
                  kind: 'cut',
                  length: Number(entries.text('length')),
                  end: entries.text('end') === 'drum' ? 'drum' : 'free',
                  at: momentIn(entries, timeZone),
                },
              })
            }
          >
            <Input label="Length cut off, m" name="length" type="number" min={0} required />
            <Select
              label="From"
              name="end"
              options={[
                ['free', 'The free end'],
                ['drum', 'The drum end'],
              ]}
            />
            <MomentInput label="When" zone={timeZone} />
          </FormButton>
          <FormButton
            label="Record a turn"
            run={(entries) =>
              call('POST /machines/{id}/rope-changes', {
                params: { id },
                body: { kind: 'turn', at: momentIn(entries, timeZone) },
              })
            }
          >
            <MomentInput label="When it was turned end for end" zone={timeZone} />
          </FormButton>
        </div>
      )}
    </>
  );
}
