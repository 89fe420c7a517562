import { System } from './support/system';

const PUBLIC = ['GET /calendar-feed.ics', 'GET /session', 'POST /session', 'POST /welcome'];
const ROLES = ['viewer', 'operator', 'admin'];

let system: System;
let routes: { method: string; path: string; access: string }[];
const tokens: Record<string, string | null> = { stranger: null, guesser: 'no-such-token' };

beforeAll(async () => {
  system = await System.start();
  for (const role of ROLES) tokens[role] = (await system.post('/tokens', { label: role, role })).token;
  const [{ type }] = (await system.get('/types')).items;
  for (const id of ['own', 'foreign']) tokens[id] = await system.addMachine(id, type);
  const document = JSON.parse(await (await fetch(`${system.url}/docs/openapi.json`)).text());
  routes = Object.entries<Record<string, { 'x-access': string }>>(document.paths).flatMap(
    ([path, operations]) =>
      Object.entries(operations).map(([method, operation]) => ({
        method: method.toUpperCase(),
        path: path.replace('/api/v1', ''),
        access: operation['x-access'],
      })),
  );
}, 120_000);

afterAll(() => system?.remove());

/** What each guarded route says to a caller, by route. Every path parameter is `id`. */
async function walk(caller: string, id = 'own') {
  const verdicts: Record<string, string> = {};
  for (const route of guarded())
    verdicts[`${route.method} ${route.path}`] = await verdictOf(route, caller, id);
  return verdicts;
}

async function verdictOf({ method, path }: (typeof routes)[number], caller: string, id: string) {
  const response = await fetch(`${system.url}/api/v1${path.replace(/\{\w+\}/g, id)}`, {
    method,
    headers: tokens[caller] ? { authorization: `Bearer ${tokens[caller]}` } : {},
  });
  if (response.status === 404)
    return /no such route|Cannot [A-Z]+ /.test(await response.text()) ? 'no handler' : 'let in';
  await response.body?.cancel();
  if (response.status >= 500) return 'fault';
  return [401, 403].includes(response.status) ? 'refused' : 'let in';
}

const guarded = () => routes.filter(({ access }) => access !== 'public');

const lettingIn = (...levels: string[]) =>
  Object.fromEntries(
    guarded().map(({ method, path, access }) => [
      `${method} ${path}`,
      levels.includes(access) ? 'let in' : 'refused',
    ]),
  );

test('only the ways to sign in and the calendar feed are public, and each has a handler', async () => {
  const open = routes.filter(({ access }) => access === 'public');
  expect(open.map(({ method, path }) => `${method} ${path}`).sort()).toEqual(PUBLIC);
  for (const route of open) expect(await verdictOf(route, 'stranger', 'own')).toBe('let in');
  expect(guarded().length).toBeGreaterThan(40);
});

test.each(['stranger', 'guesser', 'foreign'])('every other route refuses the caller "%s"', async (caller) => {
  expect(await walk(caller)).toEqual(lettingIn());
});

test("a machine's token opens its own machine routes alone", async () => {
  expect(await walk('own')).toEqual(lettingIn('machine'));
});

test.each([
  ['viewer', ['viewer']],
  ['operator', ['viewer', 'operator', 'machine']],
  ['admin', ['viewer', 'operator', 'machine', 'admin']],
])('the role %s reaches its routes and no others', async (role, levels) => {
  expect(await walk(role, 'absent')).toEqual(lettingIn(...levels));
});
