import { type ReactNode, useEffect } from 'react';
import { Link } from 'wouter';
import { call } from '../../api/client';
import { inForceUnit } from '../../format/figures';
import { counted } from '../../format/words';
import { useCell } from '../../live/cell';
import { link, useReading } from '../../live/live';
import { Outages, usePartsDown } from '../../shell/outages';
import { useForceUnit } from '../../shell/preferences';
import { useMay } from '../../shell/session';
import { Action } from '../../ui/form';
import { Icon } from '../../ui/icon';
import { Loaded } from '../../ui/loaded';
import { Notice } from '../../ui/tone';
import { DoNotUse } from '../alerts/do-not-use';
import { isStandingDiscard, useOpenAlerts, wantsAnswer, withoutName } from '../alerts/open-alerts';
import { Labels, Status } from '../machine/status';
import { type OfMachine, useMachine } from '../machine/use-machine';
import { Figures } from './figures';
import { useSiren } from './use-siren';
import { useWakeLock } from './use-wake-lock';
import './operator.css';

function leaveFullScreen(): void {
  if (document.fullscreenElement) void document.exitFullscreen();
}

export default function Operator({ id }: { id: string }): ReactNode {
  const machine = useMachine(id);
  useEffect(() => leaveFullScreen, []);
  return (
    <main className="operator">
      <Outages />
      {machine.data ? <Station machine={machine.data} /> : <Loaded query={machine}>{() => null}</Loaded>}
    </main>
  );
}

function Station({ machine }: OfMachine): ReactNode {
  const reading = useReading(machine);
  const unit = useForceUnit();
  const mayAnswer = useMay('operator');
  const open = useOpenAlerts(machine.id);
  const waiting = open.data?.filter(wantsAnswer) ?? [];
  const worst = open.data?.find((alert) => !isStandingDiscard(alert));
  const lost = useCell(link) === 'lost';
  const twinDown = usePartsDown().some((part) => /^(twin|redis)\b/.test(part));
  const severity = waiting[0]?.severity;
  // Silence must mean that all is well, so being unable to know has a sound too.
  const siren = useSiren(
    severity && severity !== 'info' ? severity : lost || twinDown || open.error ? 'blind' : undefined,
  );
  const awake = useWakeLock();
  return (
    <>
      <title>{`${machine.name} · winch-twin`}</title>
      <DoNotUse machine={machine.id} />
      <header>
        <Link className="button" href={`/machines/${machine.id}`} aria-label="Leave the operator view">
          <Icon name="left" />
        </Link>
        <div>
          <h1>{machine.name}</h1>
          <div className="row">
            <Labels machine={machine} />
            <Status reading={reading} />
          </div>
        </div>
        {document.fullscreenEnabled && (
          <button
            aria-label="Full screen"
            onClick={() =>
              document.fullscreenElement
                ? leaveFullScreen()
                : void document.documentElement.requestFullscreen()
            }
          >
            <Icon name="expand" />
          </button>
        )}
      </header>
      <Figures machine={machine} reading={reading} />
      {open.error && !lost && <Notice tone="warning">Alerts cannot be read. {open.error.message}</Notice>}
      {worst && (
        <Notice tone={worst.severity}>
          {worst.clearedAt && 'Ended: '}
          {inForceUnit(withoutName(worst.message, machine.name), unit)}
        </Notice>
      )}
      {open.data?.length === 0 &&
        Object.values(reading.state?.derived.notKnown ?? {}).map((reason) => (
          <small key={reason}>{reason}</small>
        ))}
      {mayAnswer && waiting.length > 0 ? (
        <div className="stack" data-tone={severity}>
          <Action
            className="acknowledge"
            run={() => call('POST /alerts/acknowledge', { body: { ids: waiting.map(({ id }) => id) } })}
          >
            Acknowledge{waiting.length > 1 && ` ${waiting.length}`}
          </Action>
        </div>
      ) : (
        <p className="acknowledge">
          {lost || !open.data
            ? 'Alerts not known'
            : waiting.length > 0
              ? `${counted(waiting.length, 'alert')} for an operator`
              : 'Nothing to acknowledge'}
        </p>
      )}
      <footer>
        <button className="sound" data-tone={siren.armed ? undefined : 'warning'} onClick={siren.toggle}>
          <Icon name={siren.armed ? 'sound' : 'mute'} />{' '}
          {siren.armed ? 'Sound is armed' : 'Sound is off. Tap to arm'}
        </button>
        <small>{awake ? 'The screen stays awake.' : 'The screen may sleep. Turn off its auto-lock.'}</small>
      </footer>
    </>
  );
}
