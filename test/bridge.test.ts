import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:https';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import mqtt from 'mqtt';
import { cli, type Run, startProgram } from './support/cli';
import { eventually } from './support/eventually';
import { obtainProgram } from './support/programs';
import { quietPort } from './support/quiet-port';
import { System } from './support/system';
import { RIG_MODEL, RIG_START } from './support/test-rig';

let system: System;
let mosquitto: Run;
let site: mqtt.MqttClient;
let ports: { plain: number; tls: number };
const file = (name: string) => join(system.scratch, name);

beforeAll(async () => {
  system = await System.prepare();
  ports = { plain: await quietPort(), tls: await quietPort() };
  const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=IP:127.0.0.1'];
  const files = ['-keyout', file('key.pem'), '-out', file('cert.pem')];
  execFileSync(
    'openssl',
    ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-days', '2', ...subject, ...files],
    { stdio: 'ignore' },
  );
  chmodSync(file('key.pem'), 0o600);
  writeFileSync(
    file('mosquitto.conf'),
    [
      `user ${userInfo().username}`,
      'allow_anonymous true',
      `listener ${ports.plain} 127.0.0.1`,
      `listener ${ports.tls} 127.0.0.1`,
      `certfile ${file('cert.pem')}`,
      `keyfile ${file('key.pem')}`,
      '',
    ].join('\n'),
  );
  const { path, env } = await obtainProgram('mosquitto');
  mosquitto = startProgram(path, ['-c', file('mosquitto.conf')], env);
  site = await eventually(() =>
    mqtt.connectAsync(`mqtt://127.0.0.1:${ports.plain}`, { reconnectPeriod: 0 }, false),
  );
});

afterAll(async () => {
  await site?.endAsync(true);
  await system.remove();
  mosquitto.child.kill();
  await mosquitto.ended;
});

async function upWithBridge() {
  await system.up(['--bridge', file('bridge.yaml')]);
  await eventually(async () =>
    expect((await (await fetch(`${system.url}/healthz`)).json()).parts.bridge.status).toBe('up'),
  );
}

const accepted = (id: string, count: number) =>
  eventually(async () => expect(await system.settled(id)).toMatchObject({ accepted: count }));

test.each([
  ['3.1.1', 'plain', () => `url: mqtt://127.0.0.1:${ports.plain}`],
  ['5', 'secure', () => `url: mqtts://127.0.0.1:${ports.tls}\nca: cert.pem`],
])(
  'the bridge takes MQTT %s from Mosquitto (%s), and misses nothing while it is away',
  async (version, id, address) => {
    writeFileSync(
      file('bridge.yaml'),
      `${address()}
version: ${version}
clientId: twin-${id}
topics:
  - topic: ${id}/{machine}/json
  - topic: ${id}/{machine}/value/{field}
  - { topic: ${id}/plc/AI3, machine: ${id}-plc, field: cell }
`,
    );
    await upWithBridge();
    await system.addMachine(id, RIG_MODEL);
    await system.addMachine(`${id}-plc`, {
      ...RIG_MODEL,
      signals: { tension: { from: 'cell', unit: 'kN' } },
    });
    await system.addMachine(`${id}-retained`, RIG_MODEL);
    const publish = (topic: string, payload: string, retain = false) =>
      site.publishAsync(`${id}/${topic}`, payload, { qos: 1, retain });

    await publish('stranger/json', '{"tension": 1}');
    await publish(`${id}/value/ropeSpeed`, '0.5');
    await publish('plc/AI3', '0.75', true);
    await accepted(`${id}-plc`, 1);
    await accepted(id, 1);
    expect((await system.get(`/machines/${id}`)).state.measured).toEqual({ ropeSpeed: 0.5 });
    expect((await system.get(`/machines/${id}-plc`)).state.measured).toEqual({ tension: 750 });

    await system.down('SIGKILL');
    for (let row = 0; row < 50; row++)
      await publish(`${id}/json`, JSON.stringify({ ts: RIG_START + row, tension: row }));
    // At QoS 0 it is not queued, so it comes as a retained message only.
    await site.publishAsync(`${id}/${id}-retained/json`, '{"tension": 7}', { retain: true });
    for (const count of [52, 53]) {
      await upWithBridge();
      // The broker sends in order, so the retained messages have come once this one has.
      await publish(`${id}/value/ropeSpeed`, `0.${count}`);
      await accepted(id, count);
      expect(await system.settled(`${id}-plc`)).toMatchObject({ accepted: 1 });
      expect(await system.settled(`${id}-retained`)).toMatchObject({ accepted: 1 });
      expect(await system.get(`/machines/${id}-retained`)).toMatchObject({
        online: false,
        state: { measured: { tension: 7 } },
      });
      await system.down();
    }
  },
);

test('a wrong bridge file is refused with its field', async () => {
  writeFileSync(file('wrong.yaml'), 'url: mqtt://127.0.0.1\ntopics:\n  - topic: site/tension\n');
  const ownPorts = ['--http-port', `${system.httpPort}`, '--mqtt-port', `${system.mqttPort}`];
  const { code, stderr } = await cli([
    'up',
    '--data',
    system.data,
    ...ownPorts,
    '--bridge',
    file('wrong.yaml'),
  ]);
  expect(code).toBe(2);
  expect(stderr.trim().split('\n').at(-1)).toMatch(/wrong.yaml: topics.0: expected either \{machine\}/);
  expect(stderr).not.toContain('    at ');
});

test('the built-in endpoint and HTTP take a certificate, and local commands still work', async () => {
  await system.up(['--tls-cert', file('cert.pem'), '--tls-key', file('key.pem')]);
  const ca = readFileSync(file('cert.pem'));
  const status = () =>
    new Promise((resolve, reject) =>
      get(`https://127.0.0.1:${system.httpPort}/healthz`, { ca }, (response) =>
        resolve(response.resume().statusCode),
      ).on('error', reject),
    );
  await eventually(async () => expect(await status()).toBe(200));

  const connecting = mqtt.connectAsync(
    `mqtts://127.0.0.1:${system.mqttPort}`,
    { ca, username: 'plain', password: 'wrong' },
    false,
  );
  await expect(connecting).rejects.toThrow(/Bad username or password/);
  writeFileSync(file('one.csv'), `ts,tension\n${RIG_START},5\n`);
  expect(await system.cli('replay', file('one.csv'), '--machine', 'plain')).toMatchObject({ code: 0 });
});
