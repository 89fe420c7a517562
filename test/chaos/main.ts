import { parseArgs } from 'node:util';
import { runChaos } from './chaos';
import { damageErrors } from './outcome';

const EACH_ALONE = ['api', 'ingest', 'historian', 'twin', 'fatigue', 'planner'];

function readOptions() {
  try {
    const { values } = parseArgs({
      options: { seed: { type: 'string', default: '1' }, faults: { type: 'string', default: '110' } },
    });
    if (Object.values(values).every((value) => /^\d{1,6}$/.test(value)))
      return { seed: Number(values.seed), faults: Number(values.faults) };
  } catch {
    // An unknown option gets the same answer as a bad number.
  }
  console.error('Usage: npm run chaos -- [--seed N] [--faults N]');
  return process.exit(2);
}

const options = readOptions();
const { faults, outcome, undisturbed, problems } = await runChaos({
  ...options,
  layout: EACH_ALONE,
  say: console.error,
});

const kinds = [...new Set(faults.map(({ kind }) => kind))].sort();
const tally = kinds.map((kind) => `${faults.filter((fault) => fault.kind === kind).length} ${kind}`);
const errors = damageErrors(outcome, undisturbed).map(([, error]) => error);
console.log(`
seed          ${options.seed}
faults        ${faults.length} (${tally.join(', ')})
samples       ${outcome.acknowledged} acknowledged, ${outcome.repeated} of them received again
damage        ${errors.length} figures, largest relative difference ${Math.max(...errors).toExponential(1)}
alerts        ${outcome.alerts.length}, undisturbed ${undisturbed.alerts.length}
work orders   ${outcome.orders.length}, undisturbed ${undisturbed.orders.length}
`);
console.log(problems.length > 0 ? `${problems.join('\n')}\nFAILED` : 'Nothing was lost, changed or doubled.');
process.exitCode = problems.length > 0 ? 1 : 0;
