import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import { type AddressInfo, createServer as createTcpServer, type Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';

export const MAIL_PASSWORD = 'password-of-the-mail-server';

/** A real SMTP server on loopback. It refuses `nobody@`, and puts off those in `full`. `asked` lists every RCPT. */
export async function startMailServer(options = {}) {
  const full = new Set<string>();
  const asked: string[] = [];
  const mails: {
    greeting: string;
    to: string[];
    head: string;
    body: string;
    header: (name: string) => string | undefined;
  }[] = [];
  const refusal = (responseCode: number) => Object.assign(new Error('Refused'), { responseCode });
  const server = new SMTPServer({
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    logger: false,
    onAuth: ({ username, password }, _, done) =>
      password === MAIL_PASSWORD ? done(null, { user: username }) : done(refusal(535)),
    onRcptTo: ({ address }, _, done) => {
      asked.push(address);
      done(address.startsWith('nobody@') ? refusal(550) : full.has(address) ? refusal(452) : null);
    },
    onData: async (stream, { envelope, hostNameAppearsAs }, done) => {
      const [head, ...body] = (await text(stream)).split('\r\n\r\n');
      const header = (name: string) =>
        new RegExp(`^${name}: (.*)$`, 'im').exec(head.replace(/\r\n\s+/g, ' '))?.[1];
      mails.push({
        greeting: hostNameAppearsAs,
        to: envelope.rcptTo.map(({ address }) => address),
        head,
        body: body.join('\n\n').replaceAll('=\r\n', ''),
        header,
      });
      done();
    },
    ...options,
  });
  server.on('error', () => undefined);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.server.address() as AddressInfo;
  return {
    mails,
    full,
    asked,
    target: (...to: string[]) =>
      ({
        type: 'email',
        host: '127.0.0.1',
        port,
        security: 'none',
        user: 'twin',
        from: 'twin@example.org',
        to,
      }) as const,
    close: () => new Promise((resolve) => server.close(resolve)),
  };
}

type Answer = number | 'never' | { status: number; headers?: Record<string, string>; body?: string };

/** An HTTP server on loopback. `answers` holds each path's next answers; after them it answers 200. */
export async function startWebServer() {
  const calls: { path: string; headers: IncomingHttpHeaders; body: string; at: number }[] = [];
  const answers: Record<string, Answer[]> = {};
  const server = createServer(async (request, response) => {
    const { url: path = '', headers } = request;
    calls.push({ path, headers, body: await text(request), at: Date.now() });
    const answer = answers[path]?.shift() ?? 200;
    if (typeof answer === 'number') response.writeHead(answer, { location: '/elsewhere' }).end();
    else if (answer !== 'never') response.writeHead(answer.status, answer.headers).end(answer.body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const callsTo = (path: string) => calls.filter((call) => call.path === path);
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    answers,
    callsTo,
    jsonAt: (path: string) => callsTo(path).map(({ body }) => JSON.parse(body)),
    close: () => server.close().closeAllConnections(),
  };
}

/** A server on loopback that speaks as `talk` does, and never hangs up by itself. */
export async function startRawServer(talk: (socket: Socket) => void) {
  const sockets: Socket[] = [];
  const server = createTcpServer({ allowHalfOpen: true }, (socket) => {
    sockets.push(socket.on('error', () => undefined));
    talk(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    close: () => {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
