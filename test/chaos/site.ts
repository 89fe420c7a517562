import { openDataFolder, type RunningServer, startInflux, startRedis } from '@winch-twin/servers';
import { eventually } from '../support/eventually';
import { ADMIN_TOKEN, System } from '../support/system';
import { behindProxy, cuttableProxy, type Proxy } from './proxy';
import { ServiceProcess } from './service-process';

const START_WITHIN_MS = 300_000;

/** The services in processes of their own, with both servers, and a link that can fail in front of each server and of MQTT. */
export class Site {
  readonly processes = new Map<string, Pick<RunningServer, 'pid'>>();
  readonly links = new Map<string, Proxy>();
  readonly services: ServiceProcess[] = [];
  devicePort = 0;
  private readonly stops: (() => unknown)[] = [];

  /** The system is never brought `up`: it lends its folder, its ports and its calls to the API. */
  private constructor(readonly system: System) {}

  /** Each entry of `layout` names the services of one process. */
  static async run<T>(layout: readonly string[], work: (site: Site) => Promise<T>): Promise<T> {
    const site = new Site(await System.prepare());
    try {
      await site.start(layout);
      return await work(site);
    } finally {
      for (const stop of site.stops.reverse()) await stop();
      await site.system.remove();
    }
  }

  healthy(): Promise<void> {
    return eventually(async () => {
      for (const { name, httpPort, pid, log } of this.services) {
        if (!pid) throw new Error(`${name} does not start:\n${log.slice(-2000)}`);
        const answer = await fetch(`http://127.0.0.1:${httpPort}/healthz`);
        const report = await answer.text();
        if (!answer.ok) throw new Error(`${name} is not healthy: ${report}`);
      }
    }, START_WITHIN_MS);
  }

  private async start(layout: readonly string[]): Promise<void> {
    const { data, httpPort, mqttPort } = this.system;
    const folder = await openDataFolder(data);
    this.stops.push(() => folder.release());
    const env = {
      WINCH_TWIN_ADMIN_TOKEN: ADMIN_TOKEN,
      WINCH_TWIN_MQTT_PORT: `${mqttPort}`,
      WINCH_TWIN_LOG_LEVEL: 'info',
      WINCH_TWIN_REDIS_URL: await this.addServer('Redis', await startRedis(folder)),
      WINCH_TWIN_INFLUX_URL: await this.addServer('InfluxDB', await startInflux(folder)),
    };
    this.devicePort = this.addLink('MQTT', await cuttableProxy(mqttPort)).port;
    for (const name of layout) {
      const service = await ServiceProcess.start(name, env, name.includes('api') ? httpPort : undefined);
      this.stops.push(() => service.stop());
      this.services.push(service);
      this.processes.set(name, service);
    }
    await this.healthy();
  }

  private async addServer(name: string, server: RunningServer): Promise<string> {
    this.stops.push(() => server.stop());
    this.processes.set(name, server);
    const { proxy, url } = await behindProxy(server.url);
    this.addLink(name, proxy);
    return url;
  }

  private addLink(name: string, proxy: Proxy): Proxy {
    this.stops.push(() => proxy.close());
    this.links.set(name, proxy);
    return proxy;
  }
}
