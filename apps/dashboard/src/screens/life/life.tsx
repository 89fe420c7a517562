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
import { damageText, dueText, hoursText, toneOfDamage } from './outlook';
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
              <Facts
                facts={[
                  ['Running', hoursText(life.runningHours)],
                  life.estimatedHours > 0 && ['By the hour meter only', hoursText(life.estimatedHours)],
                  ['Travel', `${figure(life.travel / 1000, 1)} km`],
                  ...life.workCycles.map(
                    ({ kind, count }) => [`${capital(kind)}s`, figure(count, 0)] as const,
                  ),
                ]}
              />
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

function Parts({ machine, life }: OfMachine & { life: LifeView }): ReactNode {
  const [search, setSearch] = useSearchParams();
  const parts = [...life.parts].sort((a, b) => b.damage - a.damage);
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
          const tone = toneOfDamage(part.damage);
          return (
            <li key={part.id}>
              <button className="life-part" aria-pressed={part === chosen} onClick={() => choose(part.id)}>
                <span className="spread">
                  {capital(part.name)}
                  <span className="row">
                    {tone && <Icon name={tone} />}
                    {part.status === 'not-modelled' ? 'Not modelled' : `${damageText(part.damage)} used`}
                  </span>
                </span>
                <Bar share={part.damage} tone={tone} />
                <small>{dueText(part, machine.timeZone)}</small>
              </button>
            </li>
          );
        })}
      </ul>
      <div id="part-story">
        <PartStory key={chosen.id} machine={machine} part={chosen} />
      </div>
    </div>
  );
}
