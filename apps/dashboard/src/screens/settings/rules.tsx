import type { ReactNode } from 'react';
import type { RuleView } from '@winch-twin/contract';
import { useList } from '../../api/queries';
import { quantity } from '../../format/figures';
import { inWords } from '../../format/words';
import { useForceUnit } from '../../shell/preferences';
import { useMay } from '../../shell/session';
import type { Entries } from '../../ui/entries';
import { Input, Tick } from '../../ui/fields';
import { ForceInput, newtonsIn } from '../../ui/force-input';
import { Card } from '../../ui/layout';
import { Loaded } from '../../ui/loaded';
import { Table } from '../../ui/table';
import { Badge } from '../../ui/tone';
import type { OfMachine } from '../machine/use-machine';
import { ModelChange } from './model-change';
import type { Params } from './site-parameters';

export function Rules({ machine }: OfMachine): ReactNode {
  const forces = useForceUnit();
  const mayChange = useMay('admin');
  return (
    <Card title="Alert rules and limits">
      <Loaded query={useList('GET /machines/{id}/rules', { params: { id: machine.id } })}>
        {(rules) => (
          <Table
            label="Alert rules"
            rows={rules}
            columns={[
              {
                title: 'Rule',
                cell: ({ kind, place, on, reason }) => (
                  <>
                    {inWords(kind)}
                    {place && `, ${inWords(place).toLowerCase()}`} {!on && <Badge>Off</Badge>}
                    <small>{reason}</small>
                  </>
                ),
              },
              {
                title: 'Limits',
                wide: true,
                cell: ({ limits }) =>
                  limits
                    .map(({ label, value, unit }) => `${label}: ${quantity(value, unit, forces)}`)
                    .join(' · '),
              },
              mayChange && {
                title: '',
                cell: (rule) => rule.offBecause !== 'model' && <ChangeRule machine={machine} rule={rule} />,
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

function ChangeRule({ machine, rule }: OfMachine & { rule: RuleView }): ReactNode {
  const forces = useForceUnit();
  const enabled = rule.offBecause !== 'owner';
  const limits = rule.limits.flatMap(({ setting, ...limit }) => (setting ? [{ ...limit, setting }] : []));
  function paramsIn(entries: Entries): Params {
    const params: Params =
      entries.ticked('enabled') === enabled ? {} : { [`alerts.${rule.kind}.enabled`]: !enabled };
    for (const { setting, unit } of limits) {
      const value = unit === 'N' ? newtonsIn(entries, setting) : entries.number(setting);
      if (value !== undefined) params[setting] = `${value} ${unit}`.trim();
    }
    return params;
  }
  return (
    <ModelChange
      machine={machine}
      label="Change"
      title={inWords(rule.kind)}
      change={(entries) => ({ params: paramsIn(entries) })}
    >
      <Tick label="Raise this kind of alert" name="enabled" defaultChecked={enabled} />
      {limits.map(({ label, value, unit, setting }) => {
        const field = { name: setting, hint: `Now ${quantity(value, unit, forces)}` };
        return unit === 'N' ? (
          <ForceInput key={label} label={label} {...field} />
        ) : (
          <Input key={label} label={unit ? `${label}, ${unit}` : label} type="number" {...field} />
        );
      })}
    </ModelChange>
  );
}
