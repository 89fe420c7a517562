import { escape } from 'influx';
import {
  type Channel,
  CHANNELS,
  type Frame,
  type Instant,
  isChannel,
  type Span,
} from '@winch-twin/telemetry';
import { InfluxServer, type Series } from './influx-server';
import { checkedId, linesOf, MEASUREMENT } from './line-protocol';

const PAGE_ROWS = 10_000;
/** InfluxDB refuses a request over 25 MB. */
const LARGEST_WRITE = 4_000_000;

/** Every time that a sample can have. InfluxDB's own range ends in 2262. */
export const ALL_TIME: Span = { from: 0, to: Date.UTC(2200, 0) };

export type Statistic = 'min' | 'mean' | 'max';

/** Intervals of equal length, each named by its start. Those without a sample are left out. */
export interface Envelope {
  readonly intervalMs: number;
  readonly times: readonly Instant[];
  readonly channels: Partial<Record<Channel, Record<Statistic, (number | null)[]>>>;
}

/** What machines measured. Nothing derived is stored, so a corrected model needs no rewriting. */
export class History {
  private readonly server: InfluxServer;

  constructor(url: string) {
    this.server = new InfluxServer(url);
  }

  /** Creates the database unless it is there, so that a user without admin rights can use a prepared one. */
  async prepare(): Promise<void> {
    await this.server
      .ping()
      .catch(() => this.server.query(`CREATE DATABASE ${escape.quoted(this.server.database)}`));
  }

  ping(): Promise<void> {
    return this.server.ping();
  }

  /** A value replaces any that is stored for the same machine, time and channel. */
  async write(frames: Iterable<readonly [machine: string, frame: Frame]>): Promise<void> {
    let lines = '';
    for (const [machine, frame] of frames) {
      lines += linesOf(machine, frame);
      if (lines.length < LARGEST_WRITE) continue;
      await this.server.write(lines);
      lines = '';
    }
    if (lines) await this.server.write(lines);
  }

  /** Every sample of a span in time order, a page at a time. */
  async *read(machine: string, span: Span): AsyncGenerator<Frame> {
    for (let { from } = span; from < span.to;) {
      const where = within(machine, { from, to: span.to });
      const series = await this.server.query(
        `SELECT *::field FROM ${MEASUREMENT} WHERE ${where} LIMIT ${PAGE_ROWS}`,
      );
      if (!series) return;
      const frame = frameOfSeries(series);
      yield frame;
      if (frame.times.length < PAGE_ROWS) return;
      from = (frame.times.at(-1) ?? span.to) + 1;
    }
  }

  /** From the first sample of a span to just after its last. */
  async extent(machine: string, span: Span = ALL_TIME): Promise<Span | undefined> {
    const [first, last] = await Promise.all(
      ['ASC', 'DESC'].map(async (order) => {
        const query = `SELECT *::field FROM ${MEASUREMENT} WHERE ${within(machine, span)} ORDER BY time ${order} LIMIT 1`;
        return (await this.server.query(query))?.values[0]?.[0] ?? undefined;
      }),
    );
    return first === undefined || last === undefined ? undefined : { from: first, to: last + 1 };
  }

  /** The channels that have a value in a span. */
  async channels(machine: string, span: Span): Promise<Channel[]> {
    const series = await this.server.query(
      `SELECT first(*) FROM ${MEASUREMENT} WHERE ${within(machine, span)}`,
    );
    const firstOf = (channel: Channel): unknown =>
      series?.values[0]?.[series.columns.indexOf(`first_${channel}`)];
    return CHANNELS.filter((channel) => typeof firstOf(channel) === 'number');
  }

  /** At most `points` intervals. Each keeps its least and largest value, so no peak is lost. */
  async envelope(machine: string, span: Span, points: number): Promise<Envelope> {
    const intervalMs = Math.max(1, Math.ceil((span.to - span.from) / points));
    const series = await this.server.query(
      `SELECT min(*), mean(*), max(*) FROM ${MEASUREMENT} WHERE ${within(machine, span)} ` +
        `GROUP BY time(${intervalMs}ms, ${span.from % intervalMs}ms) fill(none)`,
    );
    const column = (name: string): (number | null)[] => {
      const index = series?.columns.indexOf(name) ?? -1;
      return series?.values.map((row) => row[index] ?? null) ?? [];
    };
    const channels: Envelope['channels'] = {};
    for (const channel of CHANNELS) {
      const max = column(`max_${channel}`);
      if (max.every((value) => value === null)) continue;
      channels[channel] = { min: column(`min_${channel}`), mean: column(`mean_${channel}`), max };
    }
    return { intervalMs, times: column('time') as Instant[], channels };
  }

  async forget(machine: string): Promise<void> {
    await this.server.query(`DROP SERIES WHERE machine = '${checkedId(machine)}'`);
  }
}

function within(machine: string, { from, to }: Span): string {
  const clamp = (time: Instant): number => Math.ceil(Math.min(Math.max(time, ALL_TIME.from), ALL_TIME.to));
  return `machine = '${checkedId(machine)}' AND time >= ${clamp(from)}ms AND time < ${clamp(to)}ms`;
}

function frameOfSeries({ columns: names, values }: Series): Frame {
  const columns: Partial<Record<Channel, number[]>> = {};
  names.forEach((name, index) => {
    if (isChannel(name) && values.some((row) => row[index] !== null)) {
      columns[name] = values.map((row) => row[index] ?? NaN);
    }
  });
  return { times: values.map((row) => row[0] ?? NaN), columns };
}
