import { History } from '@winch-twin/history';
import type { Span } from '@winch-twin/telemetry';
import { eventually } from '../../support/eventually';
import { machinesOf, signalOf } from './load';
import { profiling, withOurs } from './ours';
import { atMost, median, type Options, progress, type Row, secondsOf, whole } from './report';
import { assertStored } from './stack';

const [MACHINE] = machinesOf(1);
const HOUR_MS = 3_600_000;
const WRITERS = 2;
const REQUESTS = 15;

/**
 * Repeats one simulated hour, and answers with the single-sample peaks that it planted. They are three hours
 * apart, so that each has an interval of the chart to itself.
 */
async function writeHistory(influxUrl: string, span: Span) {
  const history = new History(influxUrl);
  const hour = signalOf(MACHINE, 0, 10)(3600);
  const hours = (span.to - span.from) / HOUR_MS;
  const peaks: { at: number; value: number }[] = [];
  let next = 0;
  const writer = async () => {
    for (let index; (index = next++) < hours;) {
      const times = hour.times.map((time) => span.from + index * HOUR_MS + time);
      const tension = [...(hour.columns.tension ?? [])];
      const row = (index * 7919) % times.length;
      if (index % 3 === 0) peaks.push({ at: times[row], value: (tension[row] = 9000 + index) });
      // InfluxDB refuses writes while its cache is full.
      await eventually(() => history.write([[MACHINE.id, { times, columns: { ...hour.columns, tension } }]]));
    }
  };
  progress(`Writing ${whole(hours * hour.times.length)} samples`);
  await Promise.all(Array.from({ length: WRITERS }, writer));
  await history.rollups.refresh(MACHINE.id, span);
  await assertStored(influxUrl, hours * hour.times.length);
  return peaks;
}

export function chart(options: Options): Promise<Row[]> {
  const days = options.quick ? 1 : 30;
  const to = Math.floor(Date.now() / HOUR_MS) * HOUR_MS;
  const month = { from: to - days * 24 * HOUR_MS, to };
  // From the middle, where InfluxDB holds it on disk as it does the rest.
  const hour = { from: (month.from + to) / 2, to: (month.from + to) / 2 + HOUR_MS };
  return withOurs([MACHINE], profiling(options, 'chart'), async ({ influxUrl }, system) => {
    const peaks = await writeHistory(influxUrl, month);
    const chartOf = (span: Span) => {
      const [from, to] = [span.from, span.to - 1].map((time) => new Date(time).toISOString());
      return system.get(`/machines/${MACHINE.id}/history?points=1000&from=${from}&to=${to}`);
    };
    const [shortTimes, longTimes]: number[][] = [[], []];
    for (let request = 0; request < REQUESTS; request++) {
      shortTimes.push(1000 * (await secondsOf(() => chartOf(hour))));
      longTimes.push(1000 * (await secondsOf(() => chartOf(month))));
    }

    const { ts, channels } = await chartOf(month);
    const intervalOf = (time: number) => ts.findLastIndex((start: string) => Date.parse(start) <= time);
    const kept = peaks.filter(({ at, value }) => channels.tension.max[intervalOf(at)] === value).length;
    const [short, long] = [median(shortTimes), median(longTimes)];
    const measure = `a 1000-point chart of ${days} d at 10 Hz against one of an hour`;
    return [
      atMost(3, measure, long / short, `${whole(long)} ms against ${whole(short)} ms`),
      {
        measure: 'single-sample peaks kept in that chart',
        result: `${kept} of ${peaks.length}, in ${ts.length} points`,
        target: 'all',
        met: kept === peaks.length,
      },
    ];
  });
}
