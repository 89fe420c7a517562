import type { Servers } from '@winch-twin/backup';
import { type DataFolder, type RunningServer, startInflux, startRedis } from '@winch-twin/servers';

/** Runs, for the length of `work`, those of a folder's servers that the user does not name. */
export async function withServers<T>(
  folder: DataFolder,
  given: Partial<Servers>,
  work: (servers: Servers) => Promise<T>,
): Promise<T> {
  const started: RunningServer[] = [];
  const run = async (start: typeof startRedis): Promise<string> => {
    const server = await start(folder, { onProgress: console.error });
    started.push(server);
    return server.url;
  };
  try {
    const redisUrl = given.redisUrl ?? (await run(startRedis));
    return await work({ redisUrl, influxUrl: given.influxUrl ?? (await run(startInflux)) });
  } finally {
    await Promise.all(started.map((server) => server.stop()));
  }
}
