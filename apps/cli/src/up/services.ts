import type { Type } from '@nestjs/common';
import { ApiModule } from '@winch-twin/api';
import { RedisUnreachable } from '@winch-twin/bus';
import { FatigueModule } from '@winch-twin/fatigue';
import { HistorianModule } from '@winch-twin/historian';
import { History } from '@winch-twin/history';
import { IngestModule } from '@winch-twin/ingest';
import { PlannerModule } from '@winch-twin/planner';
import { assertPortFree } from '@winch-twin/servers';
import {
  type GivenSettings,
  messageOf,
  type RunningServices,
  runServices,
  ServiceThread,
  type Settings,
} from '@winch-twin/service';
import { TwinModule } from '@winch-twin/twin';
import { Failure } from '../failure';
import type { Lifetime } from './lifetime';
import type { ServiceName } from './service-names';

const MODULES: Readonly<Record<ServiceName, Type>> = {
  api: ApiModule,
  ingest: IngestModule,
  historian: HistorianModule,
  twin: TwinModule,
  fatigue: FatigueModule,
  planner: PlannerModule,
};

export async function assertPortsFree(
  names: readonly ServiceName[],
  { host, httpPort, mqttPort }: GivenSettings,
): Promise<void> {
  await assertPortFree(host, httpPort, 'HTTP', '--http-port');
  if (!names.includes('ingest')) return;
  if (mqttPort === httpPort)
    throw new Failure(`HTTP and MQTT cannot share port ${mqttPort}; choose another with --mqtt-port.`);
  await assertPortFree(host, mqttPort, 'MQTT', '--mqtt-port');
}

/** For `up` only. A service on its own starts without InfluxDB, so that alerts go on through an outage. */
export async function assertHistoryAnswers({ influxUrl }: Settings): Promise<void> {
  await new History(influxUrl).prepare().catch((error: unknown) => {
    throw new Failure(`${messageOf(error)}; check WINCH_TWIN_INFLUX_URL.`);
  });
}

export function startServices(names: readonly ServiceName[], settings: Settings): Promise<RunningServices> {
  return runServices(
    names.map((name) => MODULES[name]),
    settings,
  ).catch((error: unknown) => {
    throw error instanceof RedisUnreachable
      ? new Failure(`${error.message}; check WINCH_TWIN_REDIS_URL.`)
      : error;
  });
}

/** On two threads, which report as one. */
export async function startAllServices(settings: Settings, lifetime: Lifetime): Promise<RunningServices> {
  const services = await startServices(['api', 'ingest', 'twin', 'planner'], settings);
  lifetime.onStop(() => services.stop());
  const second = await ServiceThread.start(new URL('second-thread.mjs', import.meta.url), settings);
  lifetime.onStop(() => second.stop());
  await second.reportThrough(services);
  return services;
}
