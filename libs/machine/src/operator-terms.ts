import { baleMass } from './components/forces';
import { blockAdvantage, designPull } from './load-case';
import type { OperatingPoint } from './operating-point';
import type { Winch } from './winch';

/** The load as an operator thinks of it. */
export interface OperatorTerm {
  readonly id: string;
  readonly label: string;
  readonly value: number;
  readonly unit: string;
}

export function operatorTerms(winch: Winch, point: OperatingPoint): OperatorTerm[] {
  return allTerms(winch, point).filter(({ value }) => Number.isFinite(value));
}

function allTerms(winch: Winch, point: OperatingPoint): OperatorTerm[] {
  const { load } = winch.model;
  const share = (point.load * blockAdvantage(winch.model)) / designPull(winch.model);
  switch (load?.kind) {
    case 'skiers':
      return [{ id: 'skiers', label: 'Skiers on the rope', value: share * load.count, unit: '' }];
    case 'log':
      return [
        { id: 'logDiameter', label: 'Log diameter', value: Math.sqrt(share) * load.diameter, unit: 'm' },
      ];
    case 'hoist':
      return [{ id: 'mass', label: 'Load', value: share * load.mass, unit: 'kg' }];
    case 'bale':
      return [
        { id: 'hayLeft', label: 'Hay left', value: 100 * (point.baleRadius / load.radius) ** 2, unit: '%' },
        { id: 'baleRadius', label: 'Bale radius', value: point.baleRadius, unit: 'm' },
        {
          id: 'baleMass',
          label: 'Bale mass',
          value: point.running ? baleMass(winch)(point) : NaN,
          unit: 'kg',
        },
      ];
    case 'tow':
      return [
        {
          id: 'weakLink',
          label: 'Of the weak link',
          value: (100 * point.tension) / load.weakLink,
          unit: '%',
        },
      ];
    default:
      return [];
  }
}
