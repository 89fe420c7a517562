import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import type { GivenSettings } from './settings';

const EVERY_ADDRESS = ['0.0.0.0', '::'];
const LOOPBACK = /^(localhost|127\.|::1$)/;

/** How this computer reaches a port of the services. */
export function localUrl(scheme: string, host: string, port: number): string {
  const name = EVERY_ADDRESS.includes(host) ? '127.0.0.1' : host;
  return `${scheme}://${isIPv6(name) ? `[${name}]` : name}:${port}`;
}

/** How other devices on the local network reach the dashboard; none while it listens on loopback. */
export function networkUrls({ host, httpPort, tlsCert }: GivenSettings): string[] {
  if (LOOPBACK.test(host)) return [];
  const own = Object.values(networkInterfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ internal, family }) => !internal && family === 'IPv4')
    .map(({ address }) => address);
  return (EVERY_ADDRESS.includes(host) ? own : [host]).map((address) =>
    localUrl(tlsCert ? 'https' : 'http', address, httpPort),
  );
}
