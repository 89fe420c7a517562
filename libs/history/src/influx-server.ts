import { request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { InfluxDB } from 'influx';

const DEFAULT_DATABASE = 'winch_twin';
const TIMEOUT_MS = 30_000;
const PING_TIMEOUT_MS = 2000;

/** InfluxDB did not answer, or failed; trying again later may work. */
export class HistoryUnavailable extends Error {
  override readonly name = 'HistoryUnavailable';

  constructor(cause: unknown) {
    super(`InfluxDB is not available: ${cause instanceof Error ? cause.message : String(cause)}`);
  }
}

/** InfluxDB will never take some of these points. It has kept the rest. */
export class PointsRefused extends Error {
  override readonly name = 'PointsRefused';

  get dropped(): number {
    return Number(/dropped=(\d+)/.exec(this.message)?.[1] ?? 1);
  }
}

export interface Series {
  readonly columns: readonly string[];
  readonly values: readonly (readonly (number | null)[])[];
}

interface QueryAnswer {
  readonly results: readonly { readonly error?: string; readonly series?: readonly Series[] }[];
}

/** One database on an InfluxDB 1.x server, named as `http://USER:PASSWORD@HOST:PORT/DATABASE`. */
export class InfluxServer {
  readonly database: string;
  private readonly url: URL;
  private readonly client: InfluxDB;

  constructor(url: string) {
    this.url = new URL(url);
    this.database = decodeURIComponent(this.url.pathname.slice(1)) || DEFAULT_DATABASE;
    const secure = this.url.protocol === 'https:';
    this.client = new InfluxDB({
      protocol: secure ? 'https' : 'http',
      host: this.url.hostname,
      port: Number(this.url.port || (secure ? 443 : 80)),
      username: decodeURIComponent(this.url.username),
      password: decodeURIComponent(this.url.password),
      database: this.database,
      // Callers retry by themselves. The client would otherwise shun its only host for up to 10 s.
      pool: { maxRetries: 0, requestTimeout: TIMEOUT_MS, backoff: NO_BACKOFF },
    });
  }

  /** Times in the answer are in milliseconds. */
  async query(statement: string, timeoutMs = TIMEOUT_MS): Promise<Series | undefined> {
    let timer: NodeJS.Timeout | undefined;
    try {
      // The client never settles when a server dies in the middle of an answer.
      const [result] = (
        await Promise.race([
          this.client.queryRaw(statement, { precision: 'ms', method: 'POST' }) as Promise<QueryAnswer>,
          new Promise<never>(
            (_, reject) => (timer = setTimeout(reject, timeoutMs, new Error('it does not answer'))),
          ),
        ])
      ).results;
      if (result?.error) throw new Error(result.error);
      return result?.series?.[0];
    } catch (error) {
      throw new HistoryUnavailable(error);
    } finally {
      clearTimeout(timer);
    }
  }

  async ping(): Promise<void> {
    await this.query('SHOW RETENTION POLICIES', PING_TIMEOUT_MS);
  }

  /** Posts ready-made lines, which the client library has no call for; its point objects cost a quarter more. */
  write(lines: Buffer): Promise<void> {
    const target = new URL(this.url);
    target.pathname = '/write';
    target.search = new URLSearchParams({ db: this.database, precision: 'ms' }).toString();
    const send = target.protocol === 'https:' ? httpsRequest : httpRequest;
    return new Promise((resolve, reject) => {
      const fail = (error: unknown): void => reject(new HistoryUnavailable(error));
      send(target, { method: 'POST', signal: AbortSignal.timeout(TIMEOUT_MS) }, (response) => {
        let body = '';
        response.setEncoding('utf8').on('error', fail);
        response.on('data', (text: string) => (body += text));
        response.on('end', () => {
          if (response.statusCode === 204) resolve();
          else if (response.statusCode === 400) reject(new PointsRefused(body.trim()));
          else fail(`status ${response.statusCode}, ${body.trim()}`);
        });
      })
        .on('error', fail)
        .end(lines);
    });
  }
}

interface Backoff {
  getDelay(): number;
  next(): Backoff;
  reset(): Backoff;
}

const NO_BACKOFF: Backoff = { getDelay: () => 0, next: () => NO_BACKOFF, reset: () => NO_BACKOFF };
