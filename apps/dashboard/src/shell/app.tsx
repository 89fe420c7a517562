import { lazy, type ReactNode, useEffect } from 'react';
import { Link, Route, Switch, useLocation, useRoute } from 'wouter';
import { useAnswer } from '../api/queries';
import { useLiveLink } from '../live/live';
import { Fleet } from '../screens/fleet/fleet';
import { Doorway, SignIn, Welcome } from '../screens/sign-in/sign-in';
import { Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { Frame } from './frame';
import { Guarded } from './guarded';
import { UserContext } from './session';

const Alerts = lazy(() => import('../screens/alerts/alerts'));
const Machine = lazy(() => import('../screens/machine/machine'));
const Maintenance = lazy(() => import('../screens/maintenance/maintenance'));
const Operator = lazy(() => import('../screens/operator/operator'));
const SetUp = lazy(() => import('../screens/set-up/set-up'));

export function App(): ReactNode {
  const session = useAnswer('GET /session', {}, { everyMs: 30_000 });
  const [welcoming] = useRoute('/welcome');
  if (!session.data)
    return (
      <Doorway title="Connecting">
        <Loaded query={session}>{() => null}</Loaded>
      </Doorway>
    );
  const { user, needsFirstAdmin } = session.data;
  if (welcoming) return <Welcome first={needsFirstAdmin} />;
  if (!user) return <SignIn needsFirstAdmin={needsFirstAdmin} />;
  return (
    <UserContext value={user}>
      <Screens />
    </UserContext>
  );
}

function Screens(): ReactNode {
  const [location] = useLocation();
  const [, section, machine, view] = location.split('/');
  useLiveLink(section === 'machines' ? machine : undefined);
  useEffect(() => void scrollTo(0, 0), [location]);
  if (section === 'machines' && machine && view === 'operate') {
    return (
      <Guarded>
        <Operator id={machine} />
      </Guarded>
    );
  }
  return (
    <Frame>
      <Guarded key={`${section}/${machine}`}>
        <Switch>
          <Route path="/" component={Fleet} />
          <Route path="/machines/:id/:view?">{({ id, view }) => <Machine id={id} view={view} />}</Route>
          <Route path="/alerts" component={Alerts} />
          <Route path="/maintenance/:view?">{({ view }) => <Maintenance view={view} />}</Route>
          <Route path="/set-up/:view?">{({ view }) => <SetUp view={view} />}</Route>
          <Empty title="There is no such page">
            <Link href="/">Go to the fleet</Link>
          </Empty>
        </Switch>
      </Guarded>
    </Frame>
  );
}
