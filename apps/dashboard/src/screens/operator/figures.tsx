import type { ReactNode } from 'react';
import { figure, force, forceFigure } from '../../format/figures';
import { capital } from '../../format/words';
import type { Derived, Reading } from '../../live/reading';
import { useForceUnit } from '../../shell/preferences';
import { Icon } from '../../ui/icon';
import { Bar } from '../../ui/tone';
import { loadName, loadOf, presentOf, slipOf } from '../machine/load';
import type { OfMachine } from '../machine/use-machine';

const PHASES: readonly NonNullable<Derived['phase']>[] = [
  'take-up',
  'take-off',
  'climb',
  'release',
  'rewind',
];

export function Figures({ machine, reading }: OfMachine & { reading: Reading }): ReactNode {
  const unit = useForceUnit();
  const present = presentOf(reading);
  const { value, limits, tone, estimated } = loadOf(machine, reading);
  const payout = reading.state?.measured.payout;
  const [term] = present?.operatorTerms ?? [];
  const [label, text] =
    payout !== undefined
      ? ['Payout, m', figure(present && payout, 0)]
      : term
        ? [[term.label, term.unit].filter(Boolean).join(', '), figure(term.value, term.unit === 'm' ? 2 : 0)]
        : ['Slip, %', figure(100 * (slipOf(present) ?? NaN), 0)];
  return (
    <>
      <div className="operator-figures">
        <div className="operator-load" data-tone={tone}>
          <span>
            {loadName(machine)}
            {estimated && ' (estimated)'}, {unit}
          </span>
          <b>{forceFigure(value, unit)}</b>
          {value === undefined && <span>{reading.fresh ? 'Not known at present' : 'No live reading'}</span>}
          <Bar share={(value ?? 0) / limits.warning} tone={tone} />
          <span>
            {tone && <Icon name={tone} />} {tone ? 'Over the limit of' : 'Limit'}{' '}
            {force(limits.warning, unit)}
          </span>
        </div>
        <div>
          <span>Rope speed{present?.ropeSpeedEstimated && ' (estimated)'}, m/s</span>
          <b>{figure(present?.ropeSpeed, 1)}</b>
          {present?.notKnown?.ropeSpeed && <span>Not known</span>}
        </div>
        <div>
          <span>{label}</span>
          <b>{text}</b>
        </div>
      </div>
      {machine.layout.load === 'tow' && (
        <ol className="phases" aria-label="Phase of the tow">
          {PHASES.map((phase) => (
            <li key={phase} aria-current={phase === present?.phase ? 'step' : undefined}>
              {capital(phase)}
            </li>
          ))}
        </ol>
      )}
    </>
  );
}
