import type { Machine } from '@winch-twin/machine';
import type { Rule } from '../rule';

const CRITICAL_ABOVE = 1.1;
const CLEAR_BELOW = 0.95;

export function overload({ ratedLoad }: Machine): Rule {
  const kN = (force: number): string => `${(force / 1000).toFixed(2)} kN`;
  return {
    kind: 'overload',
    unit: 'N',
    raiseAfter: 1,
    clearAfter: 3,
    criticalAtOnce: true,
    judge({ load }) {
      if (Number.isNaN(load)) return 'unknown';
      if (load > CRITICAL_ABOVE * ratedLoad) return 'critical';
      if (load > ratedLoad) return 'warning';
      return load < CLEAR_BELOW * ratedLoad ? 'clear' : 'between';
    },
    measure: ({ load }) => load,
    describe: (peak) =>
      `overload, ${kN(peak)} against a rated ${kN(ratedLoad)}. Reduce the load and inspect the rope.`,
  };
}
