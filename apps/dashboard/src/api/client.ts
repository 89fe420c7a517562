import { addressOf, type Answer, type Call, type Problem, type RouteKey } from '@winch-twin/contract';
import { Cell } from '../live/cell';

const PATIENCE_MS = 60_000;

export class ApiError extends Error {
  /** `status` is 0 when no answer came. */
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

/** Counts the answers that say that the session is over. */
export const refusals = new Cell(0);

interface Sending {
  readonly signal?: AbortSignal;
  /** In place of a JSON body. */
  readonly file?: Blob;
}

export async function send<Key extends RouteKey>(
  key: Key,
  request: Call<Key> = {},
  { signal, file }: Sending = {},
): Promise<Response> {
  const { method, path } = addressOf(key, request);
  const body = file ?? JSON.stringify(request.body);
  const response = await fetch(path, {
    method,
    body,
    headers: body ? { 'content-type': file ? 'application/octet-stream' : 'application/json' } : {},
    // Else a button would wait for ever on a dead link. An upload may rightly take long.
    signal: signal ?? (file ? null : AbortSignal.timeout(PATIENCE_MS)),
  }).catch(() => {
    throw new ApiError('The server cannot be reached.', 0);
  });
  if (response.ok) return response;
  if (response.status === 401 && key !== 'GET /session') refusals.set(refusals.get() + 1);
  const problem = (await response.json().catch(() => ({}))) as Partial<Problem>;
  throw new ApiError(problem.detail ?? `The server answered with error ${response.status}.`, response.status);
}

export async function call<Key extends RouteKey>(
  key: Key,
  request: Call<Key> = {},
  sending: Sending = {},
): Promise<Answer<Key>> {
  const response = await send(key, request, sending);
  return (response.status === 204 ? undefined : await response.json()) as Answer<Key>;
}

/** For a link to a download. */
export function hrefOf<Key extends RouteKey>(key: Key, request: Call<Key> = {}): string {
  return addressOf(key, request).path;
}
