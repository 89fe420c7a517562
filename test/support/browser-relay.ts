import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** Stands between a browser and the server, and can fall silent without closing anything, as a weak radio link does. */
export async function startRelay(serverPort: number) {
  const sockets = new Set<Socket>();
  let silent = false;
  function pass(from: Socket, to: Socket) {
    sockets.add(from);
    from.on('data', (bytes) => silent || to.write(bytes));
    from.on('error', () => to.destroy());
    from.on('close', () => (sockets.delete(from), to.end()));
  }
  const server = createServer((near) => {
    const far = connect(serverPort, '127.0.0.1');
    pass(near, far);
    pass(far, near);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const dropAll = () => sockets.forEach((socket) => socket.destroy());
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    fallSilent: () => (silent = true),
    recover: () => (dropAll(), (silent = false)),
    close: () => (dropAll(), server.close()),
  };
}
