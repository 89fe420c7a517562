import { connect, isIP } from 'node:net';
import type { Duplex } from 'node:stream';
import { connect as connectTls } from 'node:tls';
import { createWebSocketStream, WebSocket } from 'ws';
import type { BridgeConfig } from './bridge-file';

/** It takes writes at once, and sends them when it is connected. */
export function openBrokerSocket({ url, tls }: BridgeConfig): Duplex {
  // A client certificate is of no use without TLS, so it asks for it.
  const secure = ['mqtts:', 'wss:'].includes(url.protocol) || Boolean(tls.cert && tls.key);
  if (url.protocol.startsWith('ws')) {
    const address = `${secure ? 'wss' : 'ws'}://${url.host}${url.pathname}${url.search}`;
    return createWebSocketStream(new WebSocket(address, 'mqtt', tls));
  }
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port || (secure ? 8883 : 1883));
  const servername = isIP(host) ? undefined : host;
  return (secure ? connectTls({ host, port, servername, ...tls }) : connect({ host, port })).setNoDelay();
}
