import { MESSAGES_A_SECOND, publishLive } from './live-load';
import { machinesOf } from './load';
import { profiling, withOurs } from './ours';
import { atMost, median, type Options, progress, type Row, whole } from './report';
import { assertStored, residentMegabytes } from './stack';

const TARGET_MB = 400;
/** The last quarter's median against the second's; the first quarter is for warming up. */
const FLAT = 1.1;

export async function memory(options: Options): Promise<Row[]> {
  const machines = machinesOf(100);
  const seconds = options.quick ? 40 : 1200;
  const sizes: Record<string, number[]> = {};
  await withOurs(machines, profiling(options, 'memory'), async (stack) => {
    const onSecond = (second: number) => {
      for (const [name, pid] of Object.entries(stack.pids)) (sizes[name] ??= []).push(residentMegabytes(pid));
      if (second % (seconds / 20) > 0) return;
      const now = Object.entries(sizes).map(([name, values]) => `${name} ${whole(values[second - 1])} MB`);
      progress(`${second} s: ${now.join(', ')}`);
    };
    await assertStored(stack.influxUrl, await publishLive(stack, machines, seconds, { onSecond }));
  });

  const peakOf = (name: string) => Math.max(...sizes[name]);
  const growthOf = (name: string) => {
    const [early, late] = [1, 3].map((at) =>
      median(sizes[name].slice((at * seconds) / 4, ((at + 1) * seconds) / 4)),
    );
    const measure = `growth of ${name}, last quarter of ${seconds} s against the second`;
    return atMost(FLAT, measure, late / early, `${whole(late)} MB against ${whole(early)} MB`);
  };
  return [
    {
      measure: `peak resident memory, at ${MESSAGES_A_SECOND} messages a second`,
      result: Object.keys(sizes)
        .map((name) => `${name} ${whole(peakOf(name))} MB`)
        .join(', '),
      target: `winch-twin under ${TARGET_MB} MB`,
      met: peakOf('winch-twin') < TARGET_MB,
    },
    growthOf('winch-twin'),
    growthOf('Redis'),
  ];
}
