import type { Call, RouteKey } from './routes';

export const API_BASE = '/api/v1';

/** The method and path of a call. This file needs no schema at run time, so a browser loads none. */
export function addressOf<Key extends RouteKey>(
  key: Key,
  { params, query }: Call<Key> = {},
): { method: string; path: string } {
  const [method = '', template = ''] = key.split(' ');
  const values: Readonly<Record<string, string>> = params ?? {};
  const path = template.replace(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(values[name] ?? ''));
  const given = Object.entries(query ?? {}).filter(([, value]) => value !== undefined);
  const search = new URLSearchParams(
    given.map(([name, value]): [string, string] => [name, String(value)]),
  ).toString();
  return { method, path: `${API_BASE}${path}${search && `?${search}`}` };
}
