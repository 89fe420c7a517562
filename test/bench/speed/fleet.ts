import { publishLive } from './live-load';
import { machinesOf } from './load';
import { profiling, withOurs } from './ours';
import { atMost, median, type Options, progress, type Row } from './report';
import { assertStored, meterCpu } from './stack';

/** Work that is still waiting has cost nothing yet, so the figure holds only if little was. */
const LONGEST_DRAIN_MS = 5000;

/** Microseconds of CPU for each sample, in winch-twin, Redis and InfluxDB together. */
function costOf(count: number, options: Options) {
  const machines = machinesOf(count);
  const [warmUp, seconds] = options.quick ? [4, 12] : [10, 40];
  return withOurs(machines, profiling(options, `fleet-${count}`), async (stack) => {
    let meter = { cpuOf: meterCpu(stack), from: 0 };
    let cost = { total: NaN, text: '' };
    let endedAt = 0;
    const onSecond = (second: number, samples: number) => {
      if (second === warmUp) meter = { cpuOf: meterCpu(stack), from: samples };
      if (second === seconds) cost = meter.cpuOf(samples - meter.from);
      endedAt = Date.now();
    };
    const samples = await publishLive(stack, machines, seconds, { onSecond });
    const keptUp = Date.now() - endedAt < LONGEST_DRAIN_MS;
    await assertStored(stack.influxUrl, samples);
    progress(`${count} machines, CPU a sample: ${cost.text}${keptUp ? '' : '; void, since it fell behind'}`);
    return keptUp ? cost.total : Infinity;
  });
}

export async function fleet(options: Options): Promise<Row[]> {
  const pairs: number[][] = [];
  while (pairs.length < options.runs) pairs.push([await costOf(100, options), await costOf(1000, options)]);
  const [few, many] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  const detail = `${many.toFixed(1)} µs against ${few.toFixed(1)} µs, with Redis and InfluxDB`;
  return [
    atMost(1.3, 'CPU a sample, 1000 machines against 100', Number.isFinite(few) ? many / few : NaN, detail),
  ];
}
