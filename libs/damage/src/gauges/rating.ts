import type { Machine, WearingPart } from '@winch-twin/machine';
import { InputError } from '@winch-twin/telemetry';
import { bearingGauge } from './bearing';
import { type Gauge, keyOf, type WearGauge } from './gauge';
import { mechanismGauge } from './mechanism';
import { ropeGauges } from './rope';
import { shaftGauges } from './shaft';
import { startsCycle, useGauges } from './use';

export const TRAVEL = keyOf('', 'travel');
export const TENSION_ESTIMATED = keyOf('', 'tensionEstimated');
export const cyclesKey = (kind: string): string => keyOf('', 'cycles', kind);
export const peakLoadKey = (part: string): string => keyOf(part, 'peakLoad');
export const overRatingKey = (part: string): string => keyOf(part, 'overRating');

export interface RatedPart {
  readonly part: WearingPart;
  readonly gauges: readonly WearGauge[];
}

/** A machine with everything that is followed on it. */
export interface Rating {
  readonly machine: Machine;
  readonly parts: readonly RatedPart[];
  readonly gauges: ReadonlyMap<string, Gauge>;
}

function wearGauges(part: WearingPart, machine: Machine): WearGauge[] {
  switch (part.kind) {
    case 'rope':
      return ropeGauges(part, machine);
    case 'bearing':
      return [bearingGauge(part)];
    case 'shaft':
      return shaftGauges(part);
    case 'mechanism':
      return [mechanismGauge(part)];
    default:
      return useGauges(part, machine);
  }
}

/** Figures that call for an inspection but are no damage. */
function watchGauges(part: WearingPart): Gauge[] {
  if (part.kind === 'bearing' && part.staticRating) {
    return [{ key: peakLoadKey(part.id), kind: 'peak', value: part.load }];
  }
  if ('utilisation' in part && part.utilisation) {
    const { utilisation } = part;
    return [
      { key: overRatingKey(part.id), kind: 'rate', value: (point) => (utilisation(point) > 1 ? 1 : 0) },
    ];
  }
  return [];
}

const ratings = new WeakMap<Machine, Rating>();

export function ratingOf(machine: Machine): Rating {
  const known = ratings.get(machine);
  if (known) return known;
  const parts = machine.parts.map((part) => ({ part, gauges: wearGauges(part, machine) }));
  const gauges: Gauge[] = [
    { key: TRAVEL, kind: 'rate', value: (point) => Math.abs(point.ropeSpeed) },
    {
      key: TENSION_ESTIMATED,
      kind: 'rate',
      value: (point) => (point.running && point.tensionEstimated ? 1 : 0),
    },
    ...machine.cycleKinds.map((kind): Gauge => ({
      key: cyclesKey(kind),
      kind: 'count',
      value: startsCycle(kind),
    })),
    ...parts.flatMap((rated) => [...rated.gauges, ...watchGauges(rated.part)]),
  ];
  const rating = { machine, parts, gauges: new Map(gauges.map((gauge) => [gauge.key, gauge])) };
  ratings.set(machine, rating);
  return rating;
}

const MAY_BE_ZERO_OR_LESS = /^(feyrerA\d|tensionIntercept|tensionMeanSlope)$/;

/** Refuses a model that overrides a life constant which its part does not have, or gives it a senseless value. */
export function checkLifeConstants(machine: Machine): void {
  for (const { part, gauges } of ratingOf(machine).parts) {
    const names = [...new Set(gauges.flatMap(({ method }) => Object.keys(method.constants)))];
    for (const [name, value] of Object.entries(part.constants)) {
      if (!names.includes(name)) {
        throw new InputError(
          `${part.id} has no life constant "${name}". It has: ${names.join(', ') || 'none'}.`,
        );
      }
      if (value <= 0 && !MAY_BE_ZERO_OR_LESS.test(name)) {
        throw new InputError(`The life constant ${name} of ${part.id} must be above zero, not ${value}.`);
      }
    }
  }
}
