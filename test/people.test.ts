import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ADMIN_TOKEN, System } from './support/system';

const PASSWORD = 'a long first password';
const NEW_PASSWORD = 'a long second password';

let system: System;
let type: string;

beforeAll(async () => {
  system = await System.start();
  [{ type }] = (await system.get('/types')).items;
}, 120_000);

afterAll(() => system?.remove());

function browser() {
  const jar = { cookie: '' };
  const ask = async (method: string, path: string, body?: unknown, from: object = { origin: system.url }) => {
    const response = await system.request(method, path, { body, token: null, headers: { ...jar, ...from } });
    jar.cookie = response.headers.get('set-cookie')?.split(';')[0] ?? jar.cookie;
    return response;
  };
  return { jar, ask, user: async () => (await ask('GET', '/session')).body.user };
}

async function signedIn(body: object) {
  const tab = browser();
  expect((await tab.ask('POST', '/session', body)).status).toBe(200);
  return tab;
}

const linkIn = (text: string) => /\/welcome#(\w+)/.exec(text)?.[1];

/** `dropped` settles when the server cuts the stream. */
async function follow(headers: Record<string, string>) {
  const response = await fetch(`${system.url}/api/v1/events`, { headers });
  expect(response.status).toBe(200);
  return { dropped: response.text().catch(() => 'dropped') };
}

test('the link that `up` prints makes one admin, however many race for it', async () => {
  expect(system.run.stdout).not.toContain(ADMIN_TOKEN);
  expect((await browser().ask('GET', '/session')).body).toEqual({ user: null, needsFirstAdmin: true });
  const body = { token: linkIn(system.run.stdout), name: 'Owner', password: PASSWORD };
  const answers = await Promise.all([1, 2].map(() => browser().ask('POST', '/welcome', body)));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 410]);
  const made = answers.find(({ status }) => status === 200);
  expect(made?.body).toEqual({
    user: { name: 'Owner', role: 'admin', hasPassword: true },
    needsFirstAdmin: false,
  });
  expect(made?.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/);
});

test('the last admin stays, even beside one who has no password yet', async () => {
  await system.post('/accounts', { name: 'invited', role: 'admin' });
  expect((await system.request('DELETE', '/accounts/owner')).status).toBe(409);
  expect((await system.request('PUT', '/accounts/owner', { body: { role: 'viewer' } })).status).toBe(409);
});

test("a cookie makes changes only from the system's own pages", async () => {
  const tab = await signedIn({ name: 'owner', password: PASSWORD });
  const statusFrom = async (from?: object) =>
    (await tab.ask('POST', '/tokens', { label: 'page', role: 'viewer' }, from)).status;
  for (const from of [
    {},
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
  ])
    expect(await statusFrom(from)).toBe(403);
  expect(await statusFrom()).toBe(201);
});

test('a new role, a new password, signing out and removal each drop the event stream', async () => {
  await system.post('/accounts', { name: 'lift', role: 'operator', password: PASSWORD });
  const drops = async (tab: ReturnType<typeof browser>, act: () => Promise<unknown>) => {
    const { dropped } = await follow(tab.jar);
    await act();
    expect(await dropped).toBe('dropped');
  };
  const phone = await signedIn({ name: 'lift', password: PASSWORD });
  const desk = await signedIn({ name: 'lift', password: PASSWORD });
  await drops(phone, () => system.call('PUT', '/accounts/lift', { role: 'viewer' }));
  await drops(phone, () =>
    desk.ask('PUT', '/session/password', { currentPassword: PASSWORD, password: NEW_PASSWORD }),
  );
  expect([await phone.user(), (await desk.user()).role]).toEqual([null, 'viewer']);
  await drops(desk, () => desk.ask('DELETE', '/session'));
  const again = await signedIn({ name: 'lift', password: NEW_PASSWORD });
  await drops(again, () => system.call('DELETE', '/accounts/lift'));
  expect(await again.user()).toBeNull();
}, 60_000);

test('revoking an API token ends its stream and the sessions made from it', async () => {
  const { id, token } = await system.post('/tokens', { label: 'wall screen', role: 'viewer' });
  const tab = await signedIn({ token });
  const { dropped } = await follow({ authorization: `Bearer ${token}` });
  await system.call('DELETE', `/tokens/${id}`);
  expect([await dropped, await tab.user()]).toEqual(['dropped', null]);
  expect((await (await signedIn({ token: ADMIN_TOKEN })).user()).role).toBe('admin');
});

test("revoking a machine's token drops its MQTT connection", async () => {
  const token = await system.addMachine('tow', type);
  const { client } = await system.device('tow', token);
  const closed = new Promise<void>((resolve) => client.once('close', resolve));
  await system.call(
    'DELETE',
    `/machines/tow/tokens/${(await system.get('/machines/tow/tokens')).items[0].id}`,
  );
  await closed;
  await expect(system.device('tow', token)).rejects.toThrow(/refused/);
});

test('five wrong passwords stop the sign-in, and `reset-password` is the way back', async () => {
  const statuses = [];
  for (let attempt = 0; attempt < 6; attempt++)
    statuses.push((await browser().ask('POST', '/session', { name: 'owner', password: 'wrong' })).status);
  expect(statuses).toEqual([401, 401, 401, 401, 401, 429]);
  const token = linkIn((await system.cli('reset-password', 'owner')).stdout);
  expect((await browser().ask('POST', '/welcome', { token, password: NEW_PASSWORD })).status).toBe(200);
  expect((await browser().ask('POST', '/welcome', { token, password: PASSWORD })).status).toBe(410);
  await signedIn({ name: 'owner', password: NEW_PASSWORD });
}, 60_000);

test('the audit log tells who changed what, without telemetry, and outlives the machine', async () => {
  await system.post('/machines/tow/telemetry', { ts: Date.now(), tension: 100 });
  await system.call('DELETE', '/machines/tow');
  const first = await system.get('/audit?machine=tow&limit=2');
  const rest = await system.get(`/audit?machine=tow&cursor=${first.next}`);
  expect([...first.items, ...rest.items]).toMatchObject([
    { route: 'DELETE /machines/{id}', who: 'admin token' },
    { route: 'DELETE /machines/{id}/tokens/{token}' },
    { route: 'POST /machines', body: { id: 'tow', type } },
  ]);
  expect((await system.get('/audit')).items[1]).toMatchObject({ route: 'POST /session', who: 'Owner' });
}, 60_000);

test('Redis holds no password, token or cookie', async () => {
  const { token } = await system.post('/tokens', { label: 'stored-label', role: 'viewer' });
  const { jar } = await signedIn({ token });
  const files = await readdir(join(system.data, 'redis'), { recursive: true, withFileTypes: true });
  const texts = files
    .filter((file) => file.isFile())
    .map((file) => readFile(join(file.parentPath, file.name), 'latin1'));
  const stored = (await Promise.all(texts)).join();
  const secrets = [
    PASSWORD,
    NEW_PASSWORD,
    ADMIN_TOKEN,
    token,
    jar.cookie.split('=')[1],
    linkIn(system.run.stdout),
  ];
  expect(['stored-label', ...secrets].filter((text) => stored.includes(text))).toEqual(['stored-label']);
});
