import 'reflect-metadata';
import { Module, type Type } from '@nestjs/common';
import { DiscoveryModule, DiscoveryService, NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { Logger } from 'nestjs-pino';
import { Bus } from '@winch-twin/bus';
import { PlatformModule } from './platform.module';
import type { Settings } from './settings';
import { Transport } from './transport';

export interface RunningServices {
  stop(): Promise<void>;
}

@Module({})
class RootModule {}

/** Runs service modules in this process, one alone or all together, behind one HTTP port. */
export async function runServices(services: readonly Type[], settings: Settings): Promise<RunningServices> {
  const bus = await Bus.open(settings.redisUrl, settings.partitions);
  const app = await NestFactory.create<NestFastifyApplication>(
    { module: RootModule, imports: [PlatformModule.with(settings, bus), DiscoveryModule, ...services] },
    new FastifyAdapter({ forceCloseConnections: true, routerOptions: { maxParamLength: 300 } }),
    // Nest's own start-up lines, one for each module and route, would bury ours.
    { logger: ['error'], bodyParser: false, abortOnError: false },
  );
  try {
    for (const { instance } of app.get(DiscoveryService).getProviders()) {
      if (instance instanceof Transport) app.connectMicroservice({ strategy: instance });
    }
    await app.init();
    await app.startAllMicroservices();
    await app.listen(settings.httpPort, settings.host);
  } catch (error) {
    await app.close();
    throw error;
  }
  app.useLogger(app.get(Logger));
  app
    .get(Logger)
    .log({ services: services.map(({ name }) => name), port: settings.httpPort }, 'Started', 'platform');
  return { stop: () => app.close() };
}
