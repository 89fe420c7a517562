import { publishLive } from './live-load';
import { machinesOf } from './load';
import { profiling, withOurs } from './ours';
import { atMost, type Options, progress, type Row } from './report';
import { assertStored, meterCpu } from './stack';

/** Microseconds of CPU for each sample, in winch-twin, Redis and InfluxDB together. */
function costOf(count: number, options: Options) {
  const machines = machinesOf(count);
  const [warmUp, seconds] = options.quick ? [4, 12] : [10, 40];
  return withOurs(machines, profiling(options, `fleet-${count}`), async (stack) => {
    let meter = { cpuOf: meterCpu(stack), from: 0 };
    let cost = { total: NaN, text: '' };
    const onSecond = (second: number, samples: number) => {
      if (second === warmUp) meter = { cpuOf: meterCpu(stack), from: samples };
      if (second === seconds) cost = meter.cpuOf(samples - meter.from);
    };
    await assertStored(stack.influxUrl, await publishLive(stack, machines, seconds, { onSecond }));
    progress(`${count} machines, CPU a sample: ${cost.text}`);
    return cost.total;
  });
}

export async function fleet(options: Options): Promise<Row[]> {
  const [few, many] = [await costOf(100, options), await costOf(1000, options)];
  const detail = `${many.toFixed(1)} µs against ${few.toFixed(1)} µs, with Redis and InfluxDB`;
  return [atMost(1.3, 'CPU a sample, 1000 machines against 100', many / few, detail)];
}
