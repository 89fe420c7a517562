import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import type { AlertView } from '@winch-twin/contract';
import { call } from '../../api/client';
import { type Named, useDirectory } from '../../api/directory';
import { inForceUnit } from '../../format/figures';
import { dateTime, duration } from '../../format/times';
import { capital, inWords } from '../../format/words';
import { useForceUnit } from '../../shell/preferences';
import { useMay } from '../../shell/session';
import { Action } from '../../ui/form';
import { Badge } from '../../ui/tone';
import { Simulated } from '../machine/simulated';
import { AlertDetails } from './alert-details';
import { isShelved, wantsAnswer, withoutName } from './open-alerts';

export function AlertList({ alerts, machine }: { alerts: readonly AlertView[]; machine: Named }): ReactNode {
  return (
    <ul className="rows">
      {alerts.map((alert) => (
        <AlertRow key={alert.id} alert={alert} machine={machine} />
      ))}
    </ul>
  );
}

export function FleetAlertList({ alerts }: { alerts: readonly AlertView[] }): ReactNode {
  const directory = useDirectory();
  return (
    <ul className="rows">
      {alerts.map((alert) => (
        <AlertRow key={alert.id} alert={alert} machine={directory.of(alert.machine)} named />
      ))}
    </ul>
  );
}

function storyOf(alert: AlertView, zone: string): string {
  const { raisedAt, clearedAt, acknowledgedBy, shelvedUntil, note } = alert;
  return [
    dateTime(raisedAt, zone),
    clearedAt ? `ended after ${duration(Date.parse(clearedAt) - Date.parse(raisedAt))}` : 'still active',
    acknowledgedBy && `acknowledged by ${acknowledgedBy}`,
    note && `“${note}”`,
    isShelved(alert) && `shelved until ${dateTime(shelvedUntil, zone)}`,
    alert.outOfService && 'out of service',
  ]
    .filter(Boolean)
    .join(' · ');
}

function AlertRow({
  alert,
  machine,
  named,
}: {
  alert: AlertView;
  machine: Named;
  named?: boolean;
}): ReactNode {
  const [opened, setOpened] = useState(false);
  const mayAnswer = useMay('operator');
  const message = inForceUnit(withoutName(alert.message, machine.name), useForceUnit());
  const pressing = wantsAnswer(alert) || !alert.clearedAt;
  return (
    <li className="entry" data-tone={pressing ? alert.severity : undefined}>
      <div>
        <div className="row">
          <Badge tone={pressing ? alert.severity : undefined}>{capital(alert.severity)}</Badge>
          <b>{inWords(alert.kind)}</b>
          {named && <Link href={`/machines/${machine.id}`}>{machine.name}</Link>}
          {named && <Simulated machine={machine} />}
        </div>
        <p>{message}</p>
        <small>{storyOf(alert, machine.timeZone)}</small>
      </div>
      <div className="row">
        {mayAnswer && !alert.acknowledgedAt && (
          <Action
            className="primary"
            run={() => call('POST /alerts/{id}/acknowledge', { params: { id: alert.id }, body: {} })}
          >
            Acknowledge
          </Action>
        )}
        <button onClick={() => setOpened(true)}>Details</button>
      </div>
      {opened && (
        <AlertDetails alert={alert} machine={machine} message={message} onClose={() => setOpened(false)} />
      )}
    </li>
  );
}
