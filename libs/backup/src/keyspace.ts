import type { Redis } from 'ioredis';
import { type RedisClient } from '@winch-twin/bus';
import { InputError } from '@winch-twin/telemetry';
import type { RedisKey } from './records';

const OUR_KEYS = 'wt:*';
const SNAPSHOT_TIMEOUT_MS = 600_000;

// Nothing else runs during a script, so all keys are of one instant.
const SNAPSHOT = `
local dumps = {}
for at, key in ipairs(redis.call('KEYS', ARGV[1])) do
  dumps[at] = { key, redis.call('DUMP', key), redis.call('PTTL', key) }
end
return dumps`;

type Dump = [name: Buffer, value: Buffer | null, msLeft: number];

const nodesOf = (redis: RedisClient): Redis[] => ('nodes' in redis ? redis.nodes('master') : [redis]);

/** Every key of the project, whichever feature it belongs to. */
export async function snapshotKeys(redis: RedisClient): Promise<RedisKey[]> {
  const dumps = (await Promise.all(nodesOf(redis).map(dumpNode))).flat();
  const now = Date.now();
  return dumps.flatMap(([name, value, msLeft]) =>
    value ? { kind: 'key', name, value, expiresAt: msLeft < 0 ? 0 : now + msLeft } : [],
  );
}

async function dumpNode(node: Redis): Promise<Dump[]> {
  const patient = node.duplicate({
    lazyConnect: true,
    commandTimeout: SNAPSHOT_TIMEOUT_MS,
    socketTimeout: SNAPSHOT_TIMEOUT_MS,
  });
  try {
    await patient.on('error', () => undefined).connect();
    return (await patient.callBuffer('EVAL', SNAPSHOT, 0, OUR_KEYS)) as Dump[];
  } finally {
    patient.disconnect();
  }
}

export async function restoreKey(redis: RedisClient, { name, value, expiresAt }: RedisKey): Promise<void> {
  await redis.restore(name, expiresAt, value, 'ABSTTL').catch((error: Error) => {
    if (!error.message.includes('payload version')) throw error;
    throw new InputError('The backup comes from a newer Redis than this one; upgrade Redis.');
  });
}

export async function hasKeys(redis: RedisClient): Promise<boolean> {
  for await (const keys of scanKeys(redis)) if (keys.length > 0) return true;
  return false;
}

export async function removeKeys(redis: RedisClient): Promise<void> {
  for await (const keys of scanKeys(redis)) await Promise.all(keys.map((key) => redis.unlink(key)));
}

async function* scanKeys(redis: RedisClient): AsyncGenerator<Buffer[]> {
  for (const node of nodesOf(redis)) yield* node.scanBufferStream({ match: OUR_KEYS, count: 1000 });
}
