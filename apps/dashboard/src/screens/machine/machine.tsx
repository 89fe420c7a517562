import { lazy, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useReading } from '../../live/live';
import { Guarded } from '../../shell/guarded';
import { Icon } from '../../ui/icon';
import { Heading, Tabs } from '../../ui/layout';
import { Loaded } from '../../ui/loaded';
import { DoNotUse } from '../alerts/do-not-use';
import { Overview } from './overview';
import { Labels, Status } from './status';
import { type OfMachine, useMachine } from './use-machine';

const VIEWS = [
  { path: '', title: 'Now', View: Overview },
  { path: 'history', title: 'History', View: lazy(() => import('../history/history')) },
  { path: 'life', title: 'Life', View: lazy(() => import('../life/life')) },
  { path: 'design', title: 'Design', View: lazy(() => import('../design/design')) },
  { path: 'settings', title: 'Settings', View: lazy(() => import('../settings/settings')) },
] as const;

export default function Machine({ id, view }: { id: string; view: string | undefined }): ReactNode {
  const { View } = VIEWS.find(({ path }) => path === view) ?? VIEWS[0];
  const base = `/machines/${id}`;
  return (
    <Loaded query={useMachine(id)}>
      {(machine) => (
        <>
          <DoNotUse machine={id} />
          <Heading
            title={machine.name}
            actions={
              <Link className="button" href={`${base}/operate`}>
                <Icon name="expand" /> Operator view
              </Link>
            }
          >
            <Labels machine={machine} />
            <LiveStatus machine={machine} />
          </Heading>
          <Tabs
            label="Machine"
            tabs={VIEWS.map(({ path, title }) => [path ? `${base}/${path}` : base, title])}
          />
          <Guarded key={view}>
            <View machine={machine} />
          </Guarded>
        </>
      )}
    </Loaded>
  );
}

function LiveStatus({ machine }: OfMachine): ReactNode {
  return <Status reading={useReading(machine)} />;
}
