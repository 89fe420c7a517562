import { isDeepStrictEqual } from 'node:util';
import { damageFigures } from '../support/figures';
import type { System } from '../support/system';
import type { Sender } from './sender';
import { storedSamples } from './stored-samples';

export const TOLERANCE = 1e-9;

/** What a run left behind, without the ids and the server's times, which differ between runs. */
export interface Outcome {
  acknowledged: number;
  /** Beyond those acknowledged: stored, but sent again because the acknowledgement was lost. */
  repeated: number;
  readonly historyFaults: string[];
  readonly damage: Record<string, number>;
  readonly alerts: string[];
  readonly orders: string[];
}

type Item = Record<string, unknown>;

async function listed(system: System, path: string, fieldsOf: (item: Item) => string[]): Promise<string[]> {
  const items: Item[] = [];
  for (let cursor = ''; ;) {
    const page = await system.get(`${path}?limit=1000${cursor}`);
    items.push(...page.items);
    if (!page.next)
      return items
        .map((item) =>
          fieldsOf(item)
            .map((field) => item[field])
            .join(' '),
        )
        .sort();
    cursor = `&cursor=${encodeURIComponent(page.next)}`;
  }
}

/** A `life` alert has the time and the figure of the moment at which the planner looked. */
export const alertsOf = (system: System) =>
  listed(system, '/alerts', ({ kind }) => [
    ...['machine', 'kind', 'place', 'severity'],
    ...(kind === 'life' ? [] : ['raisedAt', 'clearedAt', 'peak']),
  ]);

export const ordersOf = (system: System) =>
  listed(system, '/work-orders', () => ['machine', 'part', 'cause', 'task', 'status']);

export async function outcomeOf(system: System, senders: readonly Sender[]): Promise<Outcome> {
  const [alerts, orders] = [await alertsOf(system), await ordersOf(system)];
  const outcome: Outcome = { acknowledged: 0, repeated: 0, historyFaults: [], damage: {}, alerts, orders };
  for (const { machine, acknowledged } of senders) {
    const { id } = machine;
    const stored = new Map((await storedSamples(system, id)).map((sample) => [sample.ts, sample]));
    // Through JSON, as they were sent, which makes 0 of -0.
    const sent: typeof acknowledged = JSON.parse(JSON.stringify(acknowledged));
    const lost = sent.filter((sample) => !isDeepStrictEqual({ ...stored.get(sample.ts) }, { ...sample }));
    if (lost.length > 0 || stored.size !== sent.length) {
      const first = `${JSON.stringify(lost[0])}, stored as ${JSON.stringify(stored.get(lost[0]?.ts ?? NaN))}`;
      outcome.historyFaults.push(
        `${id}: ${stored.size} stored of ${sent.length}; ${lost.length} lost or changed, first ${first}`,
      );
    }
    outcome.acknowledged += sent.length;
    outcome.repeated += (await system.get(`/machines/${id}/ingest`)).accepted - sent.length;
    for (const [name, damage] of Object.entries(damageFigures(await system.get(`/machines/${id}/life`))))
      outcome.damage[`${id} ${name}`] = damage;
  }
  return outcome;
}

/** Relative, for each figure. */
export function damageErrors(actual: Outcome, expected: Outcome): [name: string, error: number][] {
  return Object.keys({ ...actual.damage, ...expected.damage }).map((name) => {
    const [is = NaN, was = NaN] = [actual.damage[name], expected.damage[name]];
    return [name, is === was ? 0 : Math.abs(is - was) / was];
  });
}

export function differences(actual: Outcome, expected: Outcome): string[] {
  return [
    ...actual.historyFaults.map((fault) => `history of ${fault}`),
    ...expected.historyFaults.map((fault) => `undisturbed history of ${fault}`),
    ...damageErrors(actual, expected)
      .filter(([, error]) => !(error <= TOLERANCE))
      .map(([name]) => `damage of ${name}: ${actual.damage[name]}, not ${expected.damage[name]}`),
    ...(['alerts', 'orders'] as const).flatMap((list) => [
      ...without(expected[list], actual[list]).map((item) => `missing from ${list}: ${item}`),
      ...without(actual[list], expected[list]).map((item) => `extra in ${list}: ${item}`),
    ]),
  ];
}

/** Each of `others` takes away one item only, so a doubled one remains. */
function without(items: readonly string[], others: readonly string[]): string[] {
  const left = [...others];
  return items.filter((item) => !left.includes(item) || !left.splice(left.indexOf(item), 1));
}
