import { anchorBoltForce } from '@winch-twin/mechanics';
import { blockAdvantage, tongsClampRatio } from '../load-case';
import type { AtPoint } from '../wearing-part';
import type { Winch } from '../winch';
import { type Blueprint, type Component, identity, nameOf } from './component';

/** A weak link is 0.75 to 1.5 times the take-off weight, which pilots reckon as 1 daN a kilogram. */
const WEAK_LINK = { least: 0.75, most: 1.5, newtonsPerKilogram: 10 };

/** The load itself, and whatever is in line with it. */
export function loadComponents({ winch }: Blueprint): Component[] {
  const { load, ratedParts, sheaves } = winch.model;
  const pull = pullAtLoad(winch);
  const rated = (
    part: { id: string; name?: string | undefined },
    value: AtPoint,
    atMost: number,
  ): Component => ({
    id: part.id,
    name: nameOf(part),
    figures: [{ name: 'load', unit: 'N', value, atMost }],
  });
  const components: Component[] = [
    { id: 'load', name: 'load', figures: [{ name: 'pull', unit: 'N', value: pull }] },
    ...ratedParts.map((part) => rated(part, pull, part.workingLoad)),
    // At worst the rope turns right round a sheave, and both of its sides pull on it.
    ...sheaves.flatMap((sheave) =>
      sheave.workingLoad ? rated(sheave, (p) => 2 * p.tension, sheave.workingLoad) : [],
    ),
  ];
  if (load?.kind !== 'tow') return components;
  const weight = load.takeoffMass * WEAK_LINK.newtonsPerKilogram;
  const link = { unit: 'N', value: () => load.weakLink, designOnly: true } as const;
  return components.concat({
    id: 'weakLink',
    name: 'weak link',
    figures: [
      { name: 'load', unit: 'N', value: pull, atMost: load.weakLink },
      { ...link, name: 'strongEnough', atLeast: WEAK_LINK.least * weight },
      { ...link, name: 'weakEnough', atMost: WEAK_LINK.most * weight },
    ],
  });
}

export function tongsComponents({ winch }: Blueprint): Component[] {
  const { tongs } = winch.model;
  if (!tongs) return [];
  const ratio = tongsClampRatio(winch.model);
  const pull = pullAtLoad(winch);
  return [
    {
      id: 'tongs',
      name: tongs.name ?? 'tongs',
      figures: [
        { name: 'clampForce', unit: 'N', value: (point) => ratio * pull(point) },
        { name: 'safety', unit: '', value: () => ratio * tongs.friction, atLeast: tongs.requiredSafety },
      ],
    },
  ];
}

export function anchorComponents({ winch }: Blueprint): Component[] {
  const bolt = winch.model.anchorBolt;
  if (!bolt) return [];
  const force: AtPoint = (point) => anchorBoltForce(bolt, point.tension);
  return [
    {
      id: 'anchorBolt',
      name: bolt.name ?? 'anchor bolts',
      figures: [
        { name: 'force', unit: 'N', value: force },
        {
          name: 'stress',
          unit: 'MPa',
          value: (point) => force(point) / bolt.coreArea,
          atMost: bolt.allowedStress,
        },
      ],
    },
  ];
}

export function mechanismComponents(blueprint: Blueprint): Component[] {
  const { winch } = blueprint;
  const { mechanism } = winch.model;
  if (!mechanism) return [];
  const part = identity(blueprint, { ...mechanism, id: 'mechanism' }, 'mechanism');
  const ratedTension = winch.tensionAt(winch.ratedLoad, winch.pretension);
  return [
    { ...part, figures: [], wear: { ...part, kind: 'mechanism', group: mechanism.group, ratedTension } },
  ];
}

function pullAtLoad(winch: Winch): AtPoint {
  const advantage = blockAdvantage(winch.model);
  return (point) => advantage * point.load;
}
