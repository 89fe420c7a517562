import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cli, MAIN, startProgram } from '../../support/cli';
import { profiling } from './ours';
import { atMost, type Options, progress, type Row, secondsOf, whole } from './report';

const TYPE = 'ski-tow';
const TELL_PEAK_MEMORY = `data:text/javascript,${encodeURIComponent(`
  import { readFileSync } from 'node:fs';
  process.on('exit', () => console.error(/VmHWM.*/.exec(readFileSync('/proc/self/status', 'utf8'))[0]));`)}`;

async function costOf(rows: number, options: Options) {
  const scratch = await mkdtemp(join(tmpdir(), 'winch-twin-bench-'));
  try {
    const log = join(scratch, 'simulated.csv');
    await cli(['simulate', TYPE, '--duration', `${rows / 10}`, '--out', log]);
    const flags = [...profiling(options, `analyze-${rows}`), '--import', TELL_PEAK_MEMORY];
    const run = startProgram(process.execPath, [...flags, MAIN, 'analyze', log, '--model', TYPE, '--json']);
    const seconds = await secondsOf(() => run.ended);
    if (run.code !== 0 || JSON.parse(run.stdout).samples !== rows)
      throw new Error(`analyze did not read ${rows} rows:\n${run.stderr}${run.stdout.slice(0, 200)}`);
    const megabytes = (Number(/VmHWM:\s*(\d+)/.exec(run.stderr)?.[1]) * 1024) / 1e6;
    progress(`${whole(rows)} rows: ${seconds.toFixed(1)} s, ${whole(megabytes)} MB`);
    return { seconds, megabytes };
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

export async function analyze(options: Options): Promise<Row[]> {
  const rows = options.quick ? 100_000 : 1_000_000;
  const [short, long] = [await costOf(rows, options), await costOf(10 * rows, options)];
  const of = `of analyze, ${whole(10 * rows)} rows against ${whole(rows)}`;
  return [
    atMost(
      11,
      `time ${of}`,
      long.seconds / short.seconds,
      `${long.seconds.toFixed(1)} s against ${short.seconds.toFixed(1)} s`,
    ),
    atMost(
      1.2,
      `memory ${of}`,
      long.megabytes / short.megabytes,
      `${whole(long.megabytes)} MB against ${whole(short.megabytes)} MB`,
    ),
  ];
}
