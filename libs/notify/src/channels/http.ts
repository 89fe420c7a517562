import { once } from 'node:events';
import { type IncomingMessage, request, STATUS_CODES } from 'node:http';
import { endpointOf } from '../address-guard';
import type { Outcome } from '../notice';
import type { Connect } from './channel';

const PASSING_CLIENT_ERRORS = [408, 425, 429];

/** POSTs `json`, or GETs without it. Only the answer's status is read. */
export async function callHttp(
  url: string,
  connect: Connect,
  json?: string,
  headers: Record<string, string> = {},
): Promise<Outcome> {
  const { host, pathname, search } = new URL(url);
  const socket = await connect(endpointOf(url));
  const call = request({
    createConnection: () => socket,
    method: json === undefined ? 'GET' : 'POST',
    path: pathname + search,
    headers: {
      host,
      'user-agent': 'winch-twin',
      ...(json && { 'content-type': 'application/json' }),
      ...headers,
    },
  });
  call.on('error', () => undefined).end(json);
  const [response] = (await once(call, 'response')) as [IncomingMessage];
  response.destroy();
  return outcomeOf(response.statusCode ?? 0);
}

function outcomeOf(status: number): Outcome {
  if (status >= 200 && status < 300) return { ok: true };
  const answer = `The server answered ${status} ${STATUS_CODES[status] ?? ''}`.trim();
  const advice = status >= 300 && status < 400 ? ' Redirects are not followed: give the final address.' : '';
  return {
    ok: false,
    error: `${answer}.${advice}`,
    retry: status >= 500 || PASSING_CLIENT_ERRORS.includes(status),
  };
}
