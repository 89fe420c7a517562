import {
  type DataFolder,
  openDataFolder,
  type ServerOptions,
  startInflux,
  startRedis,
} from '@winch-twin/servers';
import { type GivenSettings, localUrl, readSettings } from '@winch-twin/service';
import { ADMIN_TOKEN_SECRET, Api } from '../client/api';
import { SERVICE_NAMES } from '../commands/serve';
import { removeDemo, startDemo } from '../demo/demo';
import { banner } from './banner';
import { Lifetime } from './lifetime';
import { assertPortsFree, startServices } from './services';

const progress = (message: string): void => console.error(message);

export function up(flags: Record<string, unknown>): Promise<void> {
  const given = readSettings(flags, process.env);
  return Lifetime.run(async (lifetime) => {
    const folder = await openDataFolder(given.data);
    lifetime.onStop(() => folder.release());
    await assertPortsFree(SERVICE_NAMES, given);

    const adminToken = given.adminToken ?? (await folder.secret(ADMIN_TOKEN_SECRET));
    const settings = { ...given, ...(await startServers(given, folder, lifetime)), adminToken };
    progress('Starting the services');
    const services = await startServices(SERVICE_NAMES, settings);
    lifetime.onStop(() => services.stop());

    const httpUrl = localUrl('http', settings.host, settings.httpPort);
    const mqttUrl = localUrl('mqtt', settings.host, settings.mqttPort);
    const api = new Api(httpUrl, adminToken);
    if (settings.demo) lifetime.onStop(await startDemo(api, mqttUrl));
    else await removeDemo(api);
    await folder.announce({ httpUrl, mqttUrl });
    console.log(banner({ given, folder: folder.path, httpUrl, mqttUrl, adminToken }));
  });
}

/** Starts those of the two servers that the user does not run. */
async function startServers(
  { redisUrl, influxUrl }: GivenSettings,
  folder: DataFolder,
  lifetime: Lifetime,
): Promise<{ redisUrl: string; influxUrl: string }> {
  const options: ServerOptions = { onProgress: progress, onEvent: ({ message }) => progress(message) };
  const run = async (start: typeof startRedis): Promise<string> => {
    const server = await start(folder, options);
    lifetime.onStop(() => server.stop());
    return server.url;
  };
  return { redisUrl: redisUrl ?? (await run(startRedis)), influxUrl: influxUrl ?? (await run(startInflux)) };
}
