import { setTimeout as sleep } from 'node:timers/promises';
import mqtt, { type IClientOptions } from 'mqtt';
import { RawClient } from '../support/raw-mqtt';
import { MQTT_VERSIONS, startStockClient, STOCK_CLIENTS, WILL } from '../support/stock-clients';

export interface Setup {
  machine: string;
  token: string;
  endpointPort: number;
  brokerPort: number;
  /** Reports what should not have happened. */
  complain(problem: string): void;
}

export interface Device {
  /** Resolves when the client has taken the sample. */
  send(sample: string): unknown;
  close(): unknown;
}

export interface DeviceKind {
  name: string;
  everyMs: number;
  start(setup: Setup): Promise<Device>;
}

const stockClients = STOCK_CLIENTS.flatMap((program, shift) =>
  MQTT_VERSIONS.map((version, index): DeviceKind => {
    const qos = (index + shift) % 3;
    return {
      name: `${program}, MQTT ${version}, QoS ${qos}`,
      everyMs: 500,
      async start({ machine, token, endpointPort: port }) {
        const { child } = await startStockClient({ program, version, port, machine, token, qos });
        // It reads its input before it is connected, and would lose a message at QoS 0.
        await sleep(2000);
        return { send: (sample) => child.stdin.write(`${sample}\n`), close: () => child.kill('SIGKILL') };
      },
    };
  }),
);

async function connect({ machine, token, complain }: Setup, port: number, options: IClientOptions) {
  const login = { username: machine, password: token, keepalive: 15, reconnectPeriod: 0 };
  const client = await mqtt.connectAsync(`mqtt://127.0.0.1:${port}`, { ...login, ...options }, false);
  return client.on('close', () => client.disconnecting || complain('its connection was closed'));
}

/** Does what such firmware does beside sending samples. */
function likeFirmware(
  name: string,
  status: string,
  commands: string,
  qos: 0 | 1,
  everyMs: number,
): DeviceKind {
  return {
    name: `mqtt.js, acting as ${name}`,
    everyMs,
    async start(setup) {
      const will = { topic: status, payload: Buffer.from('offline'), qos, retain: true };
      const client = await connect(setup, setup.endpointPort, { will });
      await client.subscribeAsync(commands).catch(() => undefined);
      return {
        async send(sample) {
          await client.publishAsync(status, 'online', { qos, retain: true });
          await client.publishAsync(`winch/${setup.machine}/telemetry`, sample, { qos });
        },
        close: () => client.end(true),
      };
    },
  };
}

function steadily(name: string, portOf: (setup: Setup) => number): DeviceKind {
  return {
    name,
    everyMs: 100,
    async start(setup) {
      const will = { topic: 'tow/status', payload: Buffer.from('offline') };
      const client = await connect(setup, portOf(setup), { will });
      return {
        send: (sample) => client.publishAsync(`winch/${setup.machine}/telemetry`, sample, { qos: 1 }),
        close: () => client.end(true),
      };
    },
  };
}

/** A new connection for each sample, which ends as `ending` says. */
function briefly(name: string, ending: (client: RawClient) => unknown): DeviceKind {
  return {
    name,
    everyMs: 2000,
    start: async ({ machine, token, endpointPort }) => ({
      async send(payload) {
        const topic = `winch/${machine}/telemetry`;
        const login = {
          clientId: machine,
          username: machine,
          password: token,
          will: { topic, payload: WILL },
        };
        const client = RawClient.to(endpointPort);
        await ending(
          client.send({ cmd: 'connect', ...login }, { cmd: 'publish', topic, payload, qos: 1, messageId: 1 }),
        );
      },
      close: () => undefined,
    }),
  };
}

export const DEVICE_KINDS: DeviceKind[] = [
  ...stockClients,
  likeFirmware('ESPHome', 'tow/status', 'esphome/discover', 0, 100),
  likeFirmware('Shelly', 'shellypro3em/online', 'shellies/command', 1, 1000),
  likeFirmware('Tasmota', 'tele/tow/LWT', 'cmnd/tow/#', 1, 300_000),
  steadily('mqtt.js, with a last will', ({ endpointPort }) => endpointPort),
  briefly('wakes, sends and disconnects', (client) => client.send({ cmd: 'disconnect' }).closed),
  briefly('is reset after each sample', (client) => client.answers(2).then(() => client.socket.destroy())),
  briefly('sends noise after each sample', (client) => client.socket.write(Buffer.alloc(64, 0xff))),
  steadily('mqtt.js, through Mosquitto and the bridge', ({ brokerPort }) => brokerPort),
];
