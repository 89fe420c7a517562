import { once } from 'node:events';
import { createServer, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { Inject, Injectable, Logger } from '@nestjs/common';
import { Aedes, type Client, type PublishPacket } from 'aedes';
import { certificateOf, SETTINGS, type Settings, Transport } from '@winch-twin/service';
import { telemetryTopic } from '@winch-twin/telemetry';
import { type Device, Devices } from './devices';
import { type Acknowledge, Inbox } from './inbox';
import { splitRun } from './message-run';
import { limitPackets } from './packet-limit';

export const TELEMETRY_PATTERN = telemetryTopic('+');

const MOST_CONNECTIONS = 20_000;
/** After a restart the whole fleet connects at once. */
const CONNECT_BACKLOG = 4096;

/**
 * The built-in MQTT endpoint. It is no general broker: a device may publish its own telemetry and nothing else.
 * The handler runs inside aedes's `authorizePublish`, the only hook for which a PUBACK waits.
 */
@Injectable()
export class MqttTransport extends Transport {
  protected override readonly logger = new Logger('mqtt');
  private broker?: Aedes;
  private readonly servers: Server[] = [];
  private readonly sockets = new Set<Socket>();
  private readonly inboxes = new WeakMap<Device, Inbox>();

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly devices: Devices,
  ) {
    super();
  }

  listen(ready: (error?: unknown) => void): void {
    this.open().then(() => ready(), ready);
  }

  async close(): Promise<void> {
    for (const server of this.servers) server.close();
    await new Promise<void>((resolve) => (this.broker ? this.broker.close(resolve) : resolve()));
    for (const socket of this.sockets) socket.destroy();
  }

  private async open(): Promise<void> {
    const broker = await Aedes.createBroker({
      maxClientsIdLength: 256,
      preConnect(_client, packet, proceed) {
        // Equal client ids push each other out, which must not reach from one machine to another.
        if (packet.clientId) packet.clientId = `${packet.username}/${packet.clientId}`;
        proceed(null, true);
      },
      authenticate: (client, username, password, answer) => {
        this.devices.admit(client, username, password).then(
          (refusal) => answer(refusal ?? null, !refusal),
          () => client.close(),
        );
      },
      authorizePublish: (client, packet, acknowledge) => this.take(client, packet, acknowledge),
      authorizeSubscribe: (_client, _subscription, answer) => answer(null, null),
    });
    // With no subscriber there is nothing to route or retain, and trying would cost as much as storing.
    broker.publish = (...args: unknown[]) =>
      args.findLast((arg): arg is () => void => typeof arg === 'function')?.();
    this.broker = broker;
    const serve = (socket: Socket): void => {
      this.sockets.add(socket.on('close', () => this.sockets.delete(socket)));
      const client: Client = broker.handle(
        limitPackets(socket, (chunk) => this.takeRun(client, socket, chunk)),
      );
    };
    const { host, mqttPort, plainPorts } = this.settings;
    const certificate = certificateOf(this.settings);
    const plain = (): Server => createServer({ noDelay: true }, serve);
    await this.accept(
      certificate ? createTlsServer({ ...certificate, noDelay: true }, serve) : plain(),
      mqttPort,
      host,
    );
    if (plainPorts) await this.accept(plain(), plainPorts.mqtt, '127.0.0.1');
  }

  private async accept(server: Server, port: number, host: string): Promise<void> {
    server.maxConnections = MOST_CONNECTIONS;
    this.servers.push(server);
    await once(server.listen({ port, host, backlog: CONNECT_BACKLOG }), 'listening');
  }

  private take(client: Client | null, packet: PublishPacket, acknowledge: Acknowledge): void {
    const device = client && this.devices.of(client);
    // A last will arrives here too, after its client has closed. It is no sample.
    if (!device || client.closed) return acknowledge(new Error('The connection is closed.'));
    if (packet.topic !== device.topic) {
      this.logger.warn(
        { machine: device.machine, topic: packet.topic },
        'Refused a message on a foreign topic',
      );
      return acknowledge(new Error(`This token is valid for ${device.topic} only.`));
    }
    this.inboxOf(device).add([packet.payload as Buffer], acknowledge);
  }

  /** Answers with the bytes that are left for aedes. */
  private takeRun(client: Client, socket: Socket, chunk: Buffer): Buffer {
    const device = client.connected ? this.devices.of(client) : undefined;
    const run = device && splitRun(chunk, device.topicBytes);
    if (!run) return chunk;
    this.inboxOf(device).add(run.payloads, (error) => {
      if (error) return void socket.destroy();
      // aedes acknowledges the run's last message in this same tick, and all then leave in one write.
      socket.cork();
      socket.write(run.acknowledgements);
      process.nextTick(() => socket.uncork());
    });
    return run.rest;
  }

  private inboxOf(device: Device): Inbox {
    const known = this.inboxes.get(device);
    if (known) return known;
    const inbox = new Inbox((payloads) => this.dispatch(TELEMETRY_PATTERN, payloads, device.machine));
    this.inboxes.set(device, inbox);
    return inbox;
  }
}
