import { readSettings } from '@winch-twin/service';
import { InputError } from '@winch-twin/telemetry';
import type { ServiceName } from './service-names';
import { Lifetime } from './lifetime';
import { assertPortsFree, startServices } from './services';

export async function serve(names: readonly ServiceName[], flags: Record<string, unknown>): Promise<void> {
  const settings = readSettings(flags, process.env);
  const { redisUrl, influxUrl } = settings;
  if (redisUrl === undefined || influxUrl === undefined) {
    throw new InputError(
      'Set WINCH_TWIN_REDIS_URL and WINCH_TWIN_INFLUX_URL, or let `up` run the servers for you.',
    );
  }
  await assertPortsFree(names, settings);
  await Lifetime.run(async (lifetime) => {
    const services = await startServices([...new Set(names)], { ...settings, redisUrl, influxUrl });
    lifetime.onStop(() => services.stop());
  });
}
