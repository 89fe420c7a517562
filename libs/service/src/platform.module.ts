import {
  type DynamicModule,
  Module,
  type OnApplicationShutdown,
  type OnModuleInit,
  type Provider,
} from '@nestjs/common';
import { collectDefaultMetrics, Registry } from 'prom-client';
import { assertPrimary, Bus } from '@winch-twin/bus';
import { History } from '@winch-twin/history';
import { Health } from './health';
import { loggingModule } from './logging';
import { SETTINGS, type Settings } from './settings';
import { StatusController } from './status.controller';

/** Providers for stores, each of which needs the bus alone. */
export function stores(...classes: (new (bus: Bus) => unknown)[]): Provider[] {
  return classes.map((Store) => ({
    provide: Store,
    useFactory: (bus: Bus) => new Store(bus),
    inject: [Bus],
  }));
}

/** What every service has: settings, the two servers, logs, `/healthz` and `/metrics`. */
@Module({ controllers: [StatusController] })
export class PlatformModule implements OnModuleInit, OnApplicationShutdown {
  constructor(
    private readonly bus: Bus,
    private readonly history: History,
    private readonly health: Health,
    private readonly registry: Registry,
  ) {}

  static with(settings: Settings, bus: Bus): DynamicModule {
    const providers: Provider[] = [
      { provide: SETTINGS, useValue: settings },
      { provide: Bus, useValue: bus },
      { provide: History, useValue: new History(settings.influxUrl, settings.retentionDays) },
      { provide: Registry, useValue: new Registry() },
      Health,
    ];
    return {
      module: PlatformModule,
      global: true,
      imports: [loggingModule(settings)],
      providers,
      exports: providers,
    };
  }

  onModuleInit(): void {
    collectDefaultMetrics({ register: this.registry });
    this.health.watch('redis', () => assertPrimary(this.bus.redis));
    this.health.watch('influxdb', () => this.history.ping());
  }

  onApplicationShutdown(): void {
    this.bus.close();
  }
}
