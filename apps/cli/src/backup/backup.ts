import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { backUp, type Servers } from '@winch-twin/backup';
import { explaining, findRunning, isDataFolder, openDataFolder, readSecret } from '@winch-twin/servers';
import { type GivenSettings, readSettings } from '@winch-twin/service';
import { InputError } from '@winch-twin/telemetry';
import { ADMIN_TOKEN_SECRET } from '../client/api';
import { describe, watched } from './watched';
import { withServers } from './with-servers';

export async function backup(path: string, flags: Record<string, unknown>): Promise<void> {
  const settings = readSettings(flags, process.env);
  const contents = await watched((watcher) =>
    withSource(settings, (servers, secrets) => backUp(servers, path, secrets, watcher)),
  );
  console.log(`Saved everything in ${path}, with ${describe(contents)}.`);
}

async function withSource<T>(
  { data, redisUrl, influxUrl }: GivenSettings,
  work: (servers: Servers, secrets: Record<string, string>) => Promise<T>,
): Promise<T> {
  const unreadable = (reason: string): string => `Cannot read the data folder ${data} (${reason}).`;
  const token = await explaining(unreadable, () => readSecret(data, ADMIN_TOKEN_SECRET));
  const secrets: Record<string, string> = token ? { [ADMIN_TOKEN_SECRET]: token } : {};
  const running = await findRunning(data);
  const known = {
    redisUrl: redisUrl ?? running?.servers.redisUrl,
    influxUrl: influxUrl ?? running?.servers.influxUrl,
  };
  if (known.redisUrl && known.influxUrl) return work(known as Servers, secrets);

  if (!(await isDataFolder(data))) {
    throw new InputError(
      `${data} is no winch-twin data folder. Name one with --data, or set WINCH_TWIN_REDIS_URL and WINCH_TWIN_INFLUX_URL.`,
    );
  }
  // Starting a server that the folder never had would give an archive that looks whole and is not.
  for (const server of ['redis', 'influx'] as const) {
    if (!known[`${server}Url`] && (running || !existsSync(join(data, server)))) {
      throw new InputError(
        `${data} is used with a server of your own; set WINCH_TWIN_${server.toUpperCase()}_URL.`,
      );
    }
  }
  const folder = await openDataFolder(data);
  return withServers(folder, known, (servers) => work(servers, secrets)).finally(() => folder.release());
}
