import type { ReactNode } from 'react';
import type { MachineSummary } from '@winch-twin/contract';
import { duration } from '../../format/times';
import { capital } from '../../format/words';
import { useNow } from '../../live/clock';
import type { Reading } from '../../live/reading';
import { Badge } from '../../ui/tone';
import { Simulated } from './simulated';

export function Status({ reading: { status, fresh, online, state } }: { reading: Reading }): ReactNode {
  const now = useNow();
  if (!state) return <b className="quiet">No samples yet</b>;
  if (fresh) return <b>{capital(status)}</b>;
  return (
    <>
      {status === 'offline' ? <Badge tone="warning">Offline</Badge> : <b>{online ? 'Not live' : 'Parked'}</b>}
      <small>Seen {duration(now - Date.parse(state.ts))} ago</small>
    </>
  );
}

export function Labels({ machine }: { machine: MachineSummary }): ReactNode {
  return (
    <>
      <Simulated machine={machine} />
      {machine.attention.outOfService && <Badge tone="info">Out of service</Badge>}
    </>
  );
}
