import { samplesOf } from '@winch-twin/telemetry';
import { withInflux } from './baseline';
import { type Machine, signalOf } from './load';
import { BATCH_POINTS } from './node-red-flow';
import { secondsOf } from './report';
import { assertStored } from './stack';

/** Enough to keep InfluxDB busy while it waits for its disk. */
const WRITERS = 4;

/** Samples a second that InfluxDB takes as ready-made lines, with nothing else running. */
export function bareWriteRate(machines: Machine[], seconds: number) {
  const signals = machines.map((machine) => signalOf(machine, Date.now() - seconds * 1000, 10));
  const batchSeconds = BATCH_POINTS / (10 * machines.length);
  const batches = Array.from({ length: seconds / batchSeconds }, () =>
    machines.flatMap(({ id }, at) =>
      samplesOf(signals[at](batchSeconds)).map(({ ts, ...values }) => {
        const fields = Object.entries(values).map((field) => field.join('='));
        return `telemetry,machine=${id} ${fields} ${ts}\n`;
      }),
    ),
  );
  const [warmUp, ...bodies] = batches.map((lines) => Buffer.from(lines.join('')));
  const samples = batches.flat().length;

  return withInflux(async (url) => {
    const { origin, username: u, password: p } = new URL(url);
    const target = `${origin}/write?${new URLSearchParams({ db: 'winch_twin', precision: 'ms', u, p })}`;
    const write = (body: Buffer) => fetch(target, { method: 'POST', body });
    const writer = async () => {
      for (let body; (body = bodies.shift());) await write(body);
    };
    await write(warmUp);
    const elapsed = await secondsOf(() => Promise.all(Array.from({ length: WRITERS }, writer)));
    await assertStored(url, samples);
    return (samples - batches[0].length) / elapsed;
  });
}
