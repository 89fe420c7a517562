import type { ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import type { LifeView } from '@winch-twin/contract';
import { useAnswer } from '../../api/queries';
import { figure, inForceUnit, percent } from '../../format/figures';
import { capital } from '../../format/words';
import { useForceUnit } from '../../shell/preferences';
import { Icon } from '../../ui/icon';
import { Card, Empty, Facts } from '../../ui/layout';
import { Loaded } from '../../ui/loaded';
import { Bar, Notice } from '../../ui/tone';
import type { OfMachine } from '../machine/use-machine';
import { dueText, hoursText, shareOf, toneOfDamage, usedText } from './outlook';
import { PartStory } from './part-story';
import { Spectrum } from './spectrum';
import { Upkeep } from './upkeep';
import { WhatIf } from './what-if';
import './life.css';

export default function Life({ machine }: OfMachine): ReactNode {
  const query = useAnswer('GET /machines/{id}/life', { params: { id: machine.id } }, { everyMs: 10_000 });
  const unit = useForceUnit();
  return (
    <Loaded query={query}>
      {(life) => (
        <>
          {life.rerating.running && (
            <Notice tone="info">
              The history is being rated again: {percent(life.rerating.progress)} done. Until then these are
              the earlier figures.
            </Notice>
          )}
          {life.rerating.unreachable.length > 0 && (
            <Notice tone="info">
              Some samples are no longer kept, so their wear stays as the earlier model rated it.
            </Notice>
          )}
          {life.warnings.map((warning) => (
            <Notice key={warning} tone="info">
              {inForceUnit(warning, unit)}
            </Notice>
          ))}
          <Parts machine={machine} life={life} />
          <div className="columns">
            <Card title="Use so far">
              <Totals life={life} />
              <Spectrum spectrum={life.spectrum} />
            </Card>
            <WhatIf machine={machine} />
          </div>
          <Upkeep machine={machine} life={life} />
        </>
      )}
    </Loaded>
  );
}

function Totals({ life }: { life: LifeView }): ReactNode {
  const { runningHours, travel, workCycles = {} } = life.notKnown;
  const known = (text: string, reason: string | undefined): string => (reason ? 'Not known' : text);
  const reasons = new Set([runningHours, travel, ...Object.values(workCycles)]);
  return (
    <>
      <Facts
        facts={[
          ['Running', known(hoursText(life.runningHours), runningHours)],
          life.estimatedHours > 0 && ['By the hour meter only', hoursText(life.estimatedHours)],
          ['Travel', known(`${figure(life.travel / 1000, 1)} km`, travel)],
          ...life.workCycles.map(
            ({ kind, count }) => [`${capital(kind)}s`, known(figure(count, 0), workCycles[kind])] as const,
          ),
        ]}
      />
      {[...reasons].map((reason) => reason && <small key={reason}>{reason}</small>)}
    </>
  );
}

function Parts({ machine, life }: OfMachine & { life: LifeView }): ReactNode {
  const [search, setSearch] = useSearchParams();
  const parts = [...life.parts].sort((a, b) => shareOf(b) - shareOf(a));
  const chosen = parts.find(({ id }) => id === search.get('part')) ?? parts[0];
  if (!chosen)
    return (
      <Empty title="The model has no part that wears">
        Add a rope, bearings or shafts to it under Settings.
      </Empty>
    );
  function choose(part: string): void {
    setSearch({ part }, { replace: true });
    document.getElementById('part-story')?.scrollIntoView({ block: 'start' });
  }
  return (
    <div className="life">
      <ul className="rows" aria-label="Life used, by part">
        {parts.map((part) => {
          const tone = toneOfDamage(shareOf(part));
          return (
            <li key={part.id}>
              <button className="life-part" aria-pressed={part === chosen} onClick={() => choose(part.id)}>
                <span className="spread">
                  {capital(part.name)}
                  <span className="row">
                    {tone && <Icon name={tone} />}
                    {usedText(part, ' used')}
                  </span>
                </span>
                {(part.damageStatus !== 'not-known' || part.discarded) && (
                  <Bar share={shareOf(part)} tone={tone} />
                )}
                <small>{dueText(part, machine.timeZone)}</small>
              </button>
            </li>
          );
        })}
      </ul>
      <div id="part-story">
        <PartStory key={chosen.id} machine={machine} part={chosen} hoursKnown={!life.notKnown.runningHours} />
      </div>
    </div>
  );
}
