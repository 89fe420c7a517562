import { bareWriteRate } from './bare-influx';
import { NODE_RED_VERSION, withNodeRed } from './baseline';
import { encodeStretches, machinesOf, type Stretch } from './load';
import { profiling, withOurs } from './ours';
import { median, type Options, progress, type Row, secondsOf, whole } from './report';
import { assertStored, meterCpu, type Stack } from './stack';

const MACHINES = machinesOf(100);

/** `seconds` is of the machines' own time, in which they take 1000 samples a second between them. */
const CASES = [
  { name: 'one', samplesAMessage: 1, seconds: 500, target: 1.5 },
  { name: 'ten', samplesAMessage: 10, seconds: 2000, target: 1.2 },
];

/** Samples a second, from the first byte sent until the stack has nothing left to do. */
async function rateOf(name: string, stack: Stack, [warmUp, timed]: Stretch[]) {
  const total = warmUp.samples + timed.samples;
  const send = async ({ payloads }: Stretch, samplesByThen: number) => {
    stack.publishers.forEach((publisher, at) => publisher.send(payloads[at]));
    await Promise.all(stack.publishers.map((publisher) => publisher.flush()));
    await stack.finished(samplesByThen);
  };
  await send(warmUp, warmUp.samples);
  const cpuOf = meterCpu({ ...stack, pids: { ...stack.pids, load: process.pid } });
  const rate = timed.samples / (await secondsOf(() => send(timed, total)));
  progress(`${name}: ${whole(rate)} samples/s; CPU a sample: ${cpuOf(timed.samples).text}`);
  await assertStored(stack.influxUrl, total);
  return rate;
}

export async function throughput(options: Options): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { name, samplesAMessage, seconds: fullSeconds, target } of CASES) {
    const seconds = options.quick ? fullSeconds / 4 : fullSeconds;
    const load = encodeStretches(MACHINES, [seconds / 10, seconds], samplesAMessage);
    const withBare = options.baseline && samplesAMessage > 1;
    const [ours, theirs, bare]: number[][] = [[], [], []];
    progress(`${whole(load[1].samples)} samples, ${name} a message`);
    for (let run = 1; run <= options.runs; run++) {
      const flags = profiling(options, `throughput-${name}-${run}`);
      ours.push(await withOurs(MACHINES, flags, (stack) => rateOf('winch-twin', stack, load)));
      if (options.baseline)
        theirs.push(await withNodeRed(MACHINES, (stack) => rateOf('Node-RED', stack, load)));
      if (withBare) bare.push(await bareWriteRate(MACHINES, seconds));
    }

    const measure = `samples a second, ${name} a message`;
    const [rate, ratio] = [median(ours), median(ours) / median(theirs)];
    const result = `${ratio.toFixed(2)} times (${whole(rate)} against ${whole(median(theirs))})`;
    rows.push(
      options.baseline
        ? {
            measure,
            result,
            target: `at least ${target} times Node-RED ${NODE_RED_VERSION}`,
            met: ratio >= target,
          }
        : { measure, result: whole(rate) },
    );
    if (withBare) {
      const result = `${whole((100 * rate) / median(bare))} % of ${whole(median(bare))}`;
      rows.push({ measure: "that, of InfluxDB's bare write rate", result });
    }
  }
  return rows;
}
