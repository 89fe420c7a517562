import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

export type Proxy = Awaited<ReturnType<typeof cuttableProxy>>;

/** A link to a loopback port that can fail. */
export async function cuttableProxy(target: number) {
  const links = new Set<[near: Socket, far: Socket]>();
  let isCut = false;
  const server = createServer({ noDelay: true }, (near) => {
    if (isCut) return void near.destroy();
    const link: [Socket, Socket] = [near, connect({ port: target, host: '127.0.0.1', noDelay: true })];
    links.add(link);
    for (const [from, to] of [link, link.toReversed()]) {
      from.on('error', () => undefined).pipe(to);
      from.on('close', () => {
        links.delete(link);
        to.destroySoon();
      });
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');

  function cut() {
    isCut = true;
    for (const link of links) for (const socket of link) socket.destroy();
  }

  return {
    port: (server.address() as AddressInfo).port,
    /** Ends every connection, and refuses new ones until it is mended. */
    cut,
    /** On the present connections requests still arrive, but their answers are lost. */
    loseAnswers() {
      for (const [near, far] of links) far.unpipe(near).resume();
    },
    /** New connections go to another port, and the present ones stay, as when a name in DNS is moved. */
    moveTo: (port: number) => void (target = port),
    mend: () => void (isCut = false),
    close() {
      cut();
      server.close();
    },
  };
}

/** The same address, through a proxy. */
export async function behindProxy(address: string) {
  const url = new URL(address);
  const proxy = await cuttableProxy(Number(url.port));
  url.port = String(proxy.port);
  return { proxy, url: url.href };
}
