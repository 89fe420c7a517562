import type { IncomingMessage } from 'node:http';
import { shorten } from '../text';

const BODY_LIMIT = { bytes: 8192, ms: 2000 };
const LONGEST_REASON = 200;

/** Where Discord, ntfy, OAuth and RFC 9457 put their reason. */
const REASON_FIELDS = ['message', 'error_description', 'detail', 'error', 'title'];

/** As much of the body as comes soon. It may be endless, or never come. */
export async function readBody(response: IncomingMessage): Promise<string> {
  const timer = setTimeout(() => response.destroy(), BODY_LIMIT.ms);
  let body = Buffer.alloc(0);
  try {
    for await (const chunk of response) {
      body = Buffer.concat([body, chunk as Buffer]);
      if (body.length >= BODY_LIMIT.bytes) break;
    }
  } catch {
    // The status has been read, and stands however the body ends.
  }
  clearTimeout(timer);
  return body.toString('utf8', 0, BODY_LIMIT.bytes).trim();
}

/** The receiver's own words for a refusal, or '' if it gives none that can be read. */
export async function readReason(response: IncomingMessage, url: string): Promise<string> {
  const reason = withoutAddress(wordsIn(await readBody(response)), new URL(url));
  const shown = shorten(reason, LONGEST_REASON);
  return shown.includes('\uFFFD') ? '' : shown;
}

function wordsIn(body: string): string {
  if (body.startsWith('<')) return /<title>([^<]*)/i.exec(body)?.[1] ?? '';
  try {
    return reasonIn(JSON.parse(body)) ?? body;
  } catch {
    return body;
  }
}

function reasonIn(json: unknown): string | undefined {
  if (typeof json === 'string') return json;
  if (typeof json !== 'object' || json === null) return undefined;
  return REASON_FIELDS.map((field) => reasonIn((json as Record<string, unknown>)[field])).find(Boolean);
}

/** Servers quote the path, which is often the key to a webhook. Operators see reasons, but not channels. */
function withoutAddress(text: string, { pathname, search }: URL): string {
  return [pathname, search]
    .filter((part) => part.length > 1)
    .reduce((rest, part) => rest.replaceAll(part, '…'), text);
}
