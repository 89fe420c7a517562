import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { force, percent, quantity, UNKNOWN, figure, withUnit } from '../../format/figures';
import { capital } from '../../format/words';
import { useReading } from '../../live/live';
import { useForceUnit } from '../../shell/preferences';
import { Card, Empty, Facts } from '../../ui/layout';
import { AlertList } from '../alerts/alert-list';
import { isStandingDiscard, useOpenAlerts, wantsAnswer } from '../alerts/open-alerts';
import { DriveTrain } from './drawing/drive-train';
import { PartsContext } from './drawing/parts';
import { Scene } from './drawing/scene';
import { Gauge } from './gauge';
import { LiveCharts } from './live-charts';
import { loadName, loadOf, presentOf, slipOf } from './load';
import { MissingFigures } from './missing-figures';
import { PartDetails } from './part-details';
import type { OfMachine } from './use-machine';
import './machine.css';

const ALERTS_SHOWN = 2;

export function Overview({ machine }: OfMachine): ReactNode {
  // A discard stands above every view, so it is listed here only to be acknowledged.
  const alerts =
    useOpenAlerts(machine.id).data?.filter((alert) => !isStandingDiscard(alert) || wantsAnswer(alert)) ?? [];
  return (
    <>
      {alerts.length > 0 && <AlertList alerts={alerts.slice(0, ALERTS_SHOWN)} machine={machine} />}
      {alerts.length > ALERTS_SHOWN && <Link href={`/alerts?machine=${machine.id}`}>All open alerts</Link>}
      {!machine.state && (
        <Empty title="This machine has sent nothing yet">
          Connect its device or upload a log under{' '}
          <Link href={`/machines/${machine.id}/settings`}>Settings</Link>.
        </Empty>
      )}
      <div className="overview">
        <Present machine={machine} />
        <Drawing machine={machine} />
      </div>
      {machine.state && <LiveCharts machine={machine} />}
    </>
  );
}

function Present({ machine }: OfMachine): ReactNode {
  const reading = useReading(machine);
  const unit = useForceUnit();
  const present = presentOf(reading);
  const known = reading.state?.derived;
  const name = loadName(machine);
  return (
    <Card title={name}>
      <Gauge
        name={name}
        load={loadOf(machine, reading)}
        ratedLoad={machine.ratedLoad}
        fresh={reading.fresh}
      />
      <Facts
        facts={[
          [
            'Rope speed',
            known?.notKnown?.ropeSpeed
              ? 'Not known'
              : `${present?.ropeSpeedEstimated ? '≈ ' : ''}${withUnit(figure(present?.ropeSpeed, 2), 'm/s')}`,
          ],
          ['Slip', percent(slipOf(present))],
          name !== 'Tension' && ['Tension', force(present?.tension, unit)],
          known?.phase !== undefined && ['Phase', capital(present?.phase ?? UNKNOWN)],
          known?.motorHeat !== undefined && ['Motor heat', percent(present?.motorHeat)],
          reading.state?.measured.payout !== undefined && [
            'Payout',
            quantity(present && reading.state.measured.payout, 'm', unit),
          ],
          ...(present?.operatorTerms ?? []).map(
            (term) =>
              [term.label, withUnit(figure(term.value, term.unit === 'm' ? 2 : 0), term.unit)] as const,
          ),
        ]}
      />
      <MissingFigures machine={machine} notKnown={known?.notKnown} />
    </Card>
  );
}

function Drawing({ machine }: OfMachine): ReactNode {
  const present = presentOf(useReading(machine));
  const [opened, open] = useState<{ id: string; name: string }>();
  return (
    <Card title="Parts" actions={<small>Share of each part’s limit in use. Choose one for details.</small>}>
      <PartsContext value={{ present, open }}>
        <div className="drawing">
          <Scene layout={machine.layout} />
          <DriveTrain layout={machine.layout} />
        </div>
      </PartsContext>
      {opened && (
        <PartDetails machine={machine} part={opened} present={present} onClose={() => open(undefined)} />
      )}
    </Card>
  );
}
