import { escape } from 'influx';
import {
  type Channel,
  CHANNELS,
  type Frame,
  type Instant,
  isChannel,
  type Span,
} from '@winch-twin/telemetry';
import { type Envelope, readEnvelope } from './envelope';
import { InfluxServer, type Series } from './influx-server';
import { Lines } from './line-protocol';
import { Rollups } from './rollups';
import { ALL_TIME, checkedId, MEASUREMENT, whereClause } from './schema';

const DAY_MS = 86_400_000;
const PAGE_ROWS = 10_000;
/** InfluxDB refuses a request over 25 MB. */
const LARGEST_WRITE = 4_000_000;

/** What machines measured. Nothing derived is stored, so a corrected model needs no rewriting. */
export class History {
  readonly rollups: Rollups;
  private readonly server: InfluxServer;

  /** With `retentionDays` left out, the database keeps the retention that it has; 0 keeps samples for ever. */
  constructor(
    url: string,
    private readonly retentionDays?: number,
  ) {
    this.server = new InfluxServer(url);
    this.rollups = new Rollups(this.server);
  }

  /** Creates the database unless it is there, so that a user without admin rights can use a prepared one. */
  async prepare(): Promise<void> {
    const database = escape.quoted(this.server.database);
    await this.server.ping().catch(() => this.server.query(`CREATE DATABASE ${database}`));
    if (this.retentionDays === undefined) return;
    const duration =
      this.retentionDays === 0 ? 'INF SHARD DURATION 7d' : `${this.retentionDays}d SHARD DURATION 1d`;
    await this.server.query(`ALTER RETENTION POLICY autogen ON ${database} DURATION ${duration}`);
  }

  /** Samples before this may be gone. */
  expiredBefore(now: Instant): Instant {
    return this.retentionDays ? now - this.retentionDays * DAY_MS : -Infinity;
  }

  ping(): Promise<void> {
    return this.server.ping();
  }

  /** A value replaces any that is stored for the same machine, time and channel. */
  async write(frames: Iterable<readonly [machine: string, frame: Frame]>): Promise<void> {
    const lines = new Lines();
    for (const [machine, frame] of frames) {
      lines.add(machine, frame);
      if (lines.size >= LARGEST_WRITE) await this.server.write(lines.take());
    }
    if (lines.size > 0) await this.server.write(lines.take());
  }

  /** Every sample of a span in time order, a page at a time. */
  async *read(machine: string, span: Span): AsyncGenerator<Frame> {
    for (let { from } = span; from < span.to;) {
      const where = whereClause(machine, { from, to: span.to });
      const series = await this.server.query(
        `SELECT *::field FROM ${MEASUREMENT} ${where} LIMIT ${PAGE_ROWS}`,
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
        const query = `SELECT *::field FROM ${MEASUREMENT} ${whereClause(machine, span)} ORDER BY time ${order} LIMIT 1`;
        return (await this.server.query(query))?.values[0]?.[0] ?? undefined;
      }),
    );
    return first === undefined || last === undefined ? undefined : { from: first, to: last + 1 };
  }

  /** The channels that have a value in a span. */
  async channels(machine: string, span: Span): Promise<Channel[]> {
    const series = await this.server.query(
      `SELECT first(*) FROM ${MEASUREMENT} ${whereClause(machine, span)}`,
    );
    const firstOf = (channel: Channel): unknown =>
      series?.values[0]?.[series.columns.indexOf(`first_${channel}`)];
    return CHANNELS.filter((channel) => typeof firstOf(channel) === 'number');
  }

  /** At most `points` intervals. Each keeps its least and largest value, so no peak is lost. */
  envelope(machine: string, span: Span, points: number, stale: readonly Span[]): Promise<Envelope> {
    return readEnvelope(this.server, machine, span, points, stale);
  }

  async forget(machine: string): Promise<void> {
    await this.server.query(`DROP SERIES WHERE machine = '${checkedId(machine)}'`);
  }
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
