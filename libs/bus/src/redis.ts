import { Cluster, Redis, type RedisOptions } from 'ioredis';

export type RedisClient = Redis | Cluster;

const CLUSTER_SCHEME = /^(rediss?)\+cluster:/;
const COMMAND_TIMEOUT_MS = 10_000;
const ASK_ROLE_EVERY_MS = 3000;
/** What `reconnectOnError` answers to have the refused command sent again on the new link. */
const RECONNECT_AND_RESEND = 2;

const retryStrategy = (attempt: number): number => Math.min(attempt * 50, 1000);

/** A failover has made this server a replica. Redis 6 puts the word in the middle of a script's error. */
const isDemoted = ({ message }: Error): boolean => /^(READONLY|UNBLOCKED) | -READONLY /.test(message);

/** A command fails when the link does. Only its caller knows whether sending it again is safe. */
const FAIL_FAST = {
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  maxRetriesPerRequest: 0,
  commandTimeout: COMMAND_TIMEOUT_MS,
  // A link that has gone silent without closing would otherwise be kept until TCP gives up, a quarter of an hour later.
  socketTimeout: COMMAND_TIMEOUT_MS,
  reconnectOnError: isDemoted,
} satisfies RedisOptions;

/** What BullMQ and subscriptions need: commands wait until Redis is back. */
const PATIENT = {
  maxRetriesPerRequest: null,
  // Well above the 10 s for which BullMQ blocks.
  socketTimeout: 2 * COMMAND_TIMEOUT_MS,
  // A replica refuses a script at its first write, so nothing of it has happened.
  reconnectOnError: (error) => isDemoted(error) && RECONNECT_AND_RESEND,
} satisfies RedisOptions;

/** Opens `redis://` or `rediss://`; `redis+cluster://` names any one node of a cluster. */
export function connectRedis(url: string, manner: 'fail-fast' | 'patient' = 'fail-fast'): RedisClient {
  const options: RedisOptions = manner === 'patient' ? PATIENT : FAIL_FAST;
  const client = CLUSTER_SCHEME.test(url)
    ? connectCluster(url, options)
    : leavingReplicas(new Redis(url, { ...options, retryStrategy }));
  // Each failed command reports the outage to its caller; unheard, ioredis would print every reconnect.
  client.on('error', () => undefined);
  return client;
}

/** A link that only reads or listens is never told READONLY, and would stay with a replica that may hear nothing. */
function leavingReplicas(client: Redis): Redis {
  let timer: NodeJS.Timeout | undefined;
  const askLater = (): void => {
    clearTimeout(timer);
    if (client.status === 'ready') timer = setTimeout(ask, ASK_ROLE_EVERY_MS).unref();
  };
  const ask = (): void =>
    void isReplica(client).then((replica) => (replica ? client.disconnect(true) : askLater()), askLater);
  return client.on('ready', askLater).on('close', () => clearTimeout(timer));
}

/** Unlike ROLE and INFO, HELLO is open to every user. A cluster follows its own failovers. */
async function isReplica(client: RedisClient): Promise<boolean> {
  const facts = await client.hello();
  return !client.isCluster && facts[facts.indexOf('role') + 1] === 'replica';
}

/** Rejects unless Redis answers, and is not a replica. */
export async function assertPrimary(client: RedisClient): Promise<void> {
  await client.ping();
  // A proxy in front of Redis may not know HELLO.
  if (await isReplica(client).catch(() => false))
    throw new Error('it is a read-only replica, and not the primary');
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
  /^(Stream isn't writeable|Connection is closed|Command timed out|Command aborted|Reached the max retries|Cluster isn't ready|LOADING|BUSY |MISCONF|CLUSTERDOWN|MASTERDOWN|NOREPLICAS|OOM)/;

/** The link is down, or Redis cannot serve now; trying again later may work. */
export function isRedisOutage(error: unknown): boolean {
  return error instanceof Error && (OUTAGE.test(error.message) || isDemoted(error));
}
