import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';

export const MAIL_PASSWORD = 'password-of-the-mail-server';

/** A real SMTP server on loopback. It refuses `nobody@`. */
export async function startMailServer(options = {}) {
  const mails: { to: string[]; head: string; body: string; header: (name: string) => string | undefined }[] =
    [];
  const refusal = (responseCode: number) => Object.assign(new Error('Refused'), { responseCode });
  const server = new SMTPServer({
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    logger: false,
    onAuth: ({ username, password }, _, done) =>
      password === MAIL_PASSWORD ? done(null, { user: username }) : done(refusal(535)),
    onRcptTo: ({ address }, _, done) => {
      done(address.startsWith('nobody@') ? refusal(550) : null);
    },
    onData: async (stream, { envelope }, done) => {
      const [head, ...body] = (await text(stream)).split('\r\n\r\n');
      const header = (name: string) =>
        new RegExp(`^${name}: (.*)$`, 'im').exec(head.replace(/\r\n\s+/g, ' '))?.[1];
      mails.push({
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

/** An HTTP server on loopback. `answers` holds each path's next statuses; after them it answers 200. */
export async function startWebServer() {
  const calls: { path: string; headers: IncomingHttpHeaders; body: string }[] = [];
  const answers: Record<string, (number | 'never')[]> = {};
  const server = createServer(async (request, response) => {
    const { url: path = '', headers } = request;
    calls.push({ path, headers, body: await text(request) });
    const status = answers[path]?.shift() ?? 200;
    if (status !== 'never') response.writeHead(status, { location: '/elsewhere' }).end();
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
