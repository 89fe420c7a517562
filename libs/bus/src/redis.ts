import { Cluster, Redis, type RedisOptions } from 'ioredis';

export type RedisClient = Redis | Cluster;

const CLUSTER_SCHEME = /^(rediss?)\+cluster:/;
const COMMAND_TIMEOUT_MS = 10_000;

const retryStrategy = (attempt: number): number => Math.min(attempt * 50, 1000);

/** A command fails when the link does. Only its caller knows whether sending it again is safe. */
const FAIL_FAST = {
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  maxRetriesPerRequest: 0,
  commandTimeout: COMMAND_TIMEOUT_MS,
  // A link that has gone silent without closing would otherwise be kept until TCP gives up, a quarter of an hour later.
  socketTimeout: COMMAND_TIMEOUT_MS,
} satisfies RedisOptions;

/** What BullMQ and subscriptions need: commands wait until Redis is back. */
const PATIENT = { maxRetriesPerRequest: null } satisfies RedisOptions;

/** Opens `redis://` or `rediss://`; `redis+cluster://` names any one node of a cluster. */
export function connectRedis(url: string, manner: 'fail-fast' | 'patient' = 'fail-fast'): RedisClient {
  const options: RedisOptions = manner === 'patient' ? PATIENT : FAIL_FAST;
  const client = CLUSTER_SCHEME.test(url)
    ? connectCluster(url, options)
    : new Redis(url, { ...options, retryStrategy });
  // Each failed command reports the outage to its caller; unheard, ioredis would print every reconnect.
  client.on('error', () => undefined);
  return client;
}

function connectCluster(url: string, options: RedisOptions): Cluster {
  const { protocol, hostname, port, username, password } = new URL(url.replace(CLUSTER_SCHEME, '$1:'));
  return new Cluster([{ host: hostname, port: Number(port || 6379) }], {
    clusterRetryStrategy: retryStrategy,
    enableOfflineQueue: options.enableOfflineQueue ?? true,
    redisOptions: {
      commandTimeout: options.commandTimeout,
      socketTimeout: options.socketTimeout,
      maxRetriesPerRequest: options.maxRetriesPerRequest,
      username: decodeURIComponent(username),
      password: decodeURIComponent(password),
      tls: protocol === 'rediss:' ? {} : undefined,
    },
  });
}

/** Resolves when the client can take commands, and rejects with its next connection error. */
export function whenReady(client: RedisClient): Promise<void> {
  if (client.status === 'ready') return Promise.resolve();
  return new Promise((resolve, reject) => {
    const settle = (error?: Error): void => {
      client.off('ready', settle).off('error', settle).off('end', ended);
      if (error) reject(error);
      else resolve();
    };
    const ended = (): void => settle(new Error('The connection is closed.'));
    client.on('ready', settle).on('error', settle).on('end', ended);
  });
}

/** ioredis has no error types for these, only messages. */
const OUTAGE =
  /^(Stream isn't writeable|Connection is closed|Command timed out|Command aborted|Reached the max retries|Cluster isn't ready|LOADING|BUSY |MISCONF|CLUSTERDOWN|OOM)/;

/** The link is down, or Redis cannot serve now; trying again later may work. */
export function isRedisOutage(error: unknown): boolean {
  return error instanceof Error && OUTAGE.test(error.message);
}
