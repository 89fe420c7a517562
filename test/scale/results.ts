import assert from 'node:assert/strict';
import type { System } from '../support/system';
import type { Workload } from './workload';

const TOLERANCE = 1e-9;

const sorted = (rows: unknown[][]) => rows.map((row) => JSON.stringify(row)).sort();

/** What a user can see of a machine, without the ids and the times that come from the server's clock. */
async function resultOf(system: System, id: string) {
  await system.settled(id);
  const alerts = await system.alerts(id);
  const { parts } = await system.get(`/machines/${id}/life`);
  const orders = (await system.get(`/work-orders?machine=${id}&limit=1000`)).items;
  return {
    id,
    history: (await system.get(`/machines/${id}/history?format=csv`)) as string,
    alerts: sorted(
      alerts.map(({ kind, place, severity, raisedAt, clearedAt, peak }) =>
        kind === 'life' ? [kind, place, severity] : [kind, place, severity, raisedAt, clearedAt, peak],
      ),
    ),
    damage: Object.fromEntries<number>(
      parts.flatMap((part) =>
        Object.entries(part.mechanisms).map(([name, damage]) => [`${part.id} ${name}`, damage]),
      ),
    ),
    orders: sorted(orders.map(({ part, title, status }) => [part, title, status])),
  };
}

export function resultsOf(system: System, workload: Workload) {
  return Promise.all(workload.map(({ id }) => resultOf(system, id)));
}

type Results = Awaited<ReturnType<typeof resultsOf>>;

/** Throws at the first difference, and otherwise says what was compared. */
export function compare(actual: Results, expected: Results, workload: Workload) {
  const totals = { samples: 0, alerts: 0, 'damage figures': 0, 'work orders': 0 };
  let largestError = 0;
  expected.forEach(({ history, damage, ...lists }, at) => {
    const { history: actualHistory, damage: actualDamage, ...actualLists } = actual[at];
    const samples = workload[at].rounds.flat().length;
    assert.equal(history.trim().split('\n').length - 1, samples, `${lists.id} has lost samples.`);
    assert(actualHistory === history, `The history of ${lists.id} differs.`);
    assert.deepEqual(
      { ...actualLists, damage: Object.keys(actualDamage) },
      { ...lists, damage: Object.keys(damage) },
    );
    for (const [name, value] of Object.entries(damage)) {
      const error = actualDamage[name] === value ? 0 : Math.abs(actualDamage[name] / value - 1);
      assert(error <= TOLERANCE, `${lists.id}, ${name}: ${actualDamage[name]} and not ${value}.`);
      largestError = Math.max(largestError, error);
      if (value > 0) totals['damage figures']++;
    }
    totals.samples += samples;
    totals.alerts += lists.alerts.length;
    totals['work orders'] += lists.orders.length;
  });
  for (const [name, total] of Object.entries(totals)) assert(total > 0, `There are no ${name} to compare.`);
  const counts = Object.entries(totals).map(([name, total]) => `${total} ${name}`);
  return `${counts.join(', ')}; damage within ${largestError.toExponential(0)}`;
}
