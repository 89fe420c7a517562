import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { MESSAGES_A_SECOND, publishLive } from './live-load';
import { machinesOf } from './load';
import { profiling, withOurs } from './ours';
import { atMost, median, type Options, progress, type Row, whole } from './report';
import { assertStored, residentMegabytes } from './stack';

const TARGET_MB = 400;
/** The last quarter's median against the second's; the first quarter is for warming up. */
const FLAT = 1.1;

function bytesIn(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  // A compaction may remove a file meanwhile.
  const files = names.map((name) => statSync(join(folder, name), { throwIfNoEntry: false }));
  return files.reduce((sum, file) => sum + (file?.isFile() ? file.size : 0), 0);
}

export async function memory(options: Options): Promise<Row[]> {
  const machines = machinesOf(100);
  const seconds = options.quick ? 40 : 1200;
  const sizes: Record<string, number[]> = {};
  const bytesASample = await withOurs(machines, profiling(options, 'memory'), async (stack, system) => {
    const onSecond = (second: number) => {
      for (const [name, pid] of Object.entries(stack.pids)) (sizes[name] ??= []).push(residentMegabytes(pid));
      if (second % (seconds / 20) > 0) return;
      const now = Object.entries(sizes).map(([name, values]) => `${name} ${whole(values[second - 1])} MB`);
      progress(`${second} s: ${now.join(', ')}`);
    };
    const samples = await publishLive(stack, machines, seconds, { onSecond });
    await assertStored(stack.influxUrl, samples);
    return bytesIn(join(system.data, 'influx')) / samples;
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
    { measure: "InfluxDB's folder, for each sample", result: `${bytesASample.toFixed(1)} bytes` },
  ];
}
