import { Inject, Injectable, Logger } from '@nestjs/common';
import mqtt, { type IPublishPacket, type MqttClient } from 'mqtt';
import { Health, messageOf, SETTINGS, type Settings, Transport } from '@winch-twin/service';
import { type BridgeConfig, readBridgeFile } from './bridge-file';
import { type Destination, destinationOf, filterOf } from './topic-rule';

export const BRIDGE_PATTERN = 'bridge';

export interface Bridged extends Destination {
  readonly topic: string;
  readonly retained: boolean;
}

const SUBSCRIPTION_REFUSED = 0x80;

/** The site's own broker as a Nest transport. mqtt.js sends PUBACK when `handleMessage` calls back. */
@Injectable()
export class BridgeTransport extends Transport {
  protected override readonly logger = new Logger('bridge');
  private readonly config?: BridgeConfig;
  private client?: MqttClient;
  private fault?: string = 'Not connected yet.';

  constructor(@Inject(SETTINGS) { bridge, share }: Settings, health: Health) {
    super();
    // A session belongs to one client, so only the first instance holds it.
    if (bridge === undefined || share.index > 0) return;
    this.config = readBridgeFile(bridge);
    health.watch(
      'bridge',
      () => {
        if (this.fault) throw new Error(this.fault);
      },
      { vital: false },
    );
  }

  listen(ready: () => void): void {
    if (this.config) this.connect(this.config);
    ready();
  }

  async close(): Promise<void> {
    await this.client?.endAsync(true);
  }

  private connect({ url, options, topics }: BridgeConfig): void {
    const client = mqtt.connect(url, { ...options, resubscribe: false, reconnectOnConnackError: true });
    this.client = client;
    client.on('error', (error) =>
      this.fail(`Cannot reach the site's broker: ${error.message || error.name}`),
    );
    client.on('close', () => (this.fault ??= "The site's broker has closed the connection."));
    client.on('connect', () => void this.subscribe(client, topics.map(filterOf)));
    client.handleMessage = (packet: IPublishPacket, acknowledge) => {
      const { stream } = client;
      const { topic, payload, retain: retained } = packet;
      const destination = destinationOf(topics, topic);
      // The session may still hold a subscription that the file no longer names.
      if (!destination) return acknowledge();
      this.dispatch(BRIDGE_PATTERN, payload, { ...destination, topic, retained } satisfies Bridged).then(
        // On a new connection the same packet id may stand for another message.
        () => client.stream === stream && acknowledge(),
        (error: unknown) => {
          this.fail(`Cannot store a message, so the broker keeps it: ${messageOf(error)}`);
          stream.destroy();
        },
      );
    };
  }

  private async subscribe(client: MqttClient, filters: string[]): Promise<void> {
    try {
      const grants = await client.subscribeAsync(filters, { qos: 1 });
      const refused = grants.filter(({ qos }) => qos >= SUBSCRIPTION_REFUSED).map(({ topic }) => topic);
      if (refused.length > 0) throw new Error(refused.join(', '));
      this.fault = undefined;
    } catch (error) {
      this.fail(`The site's broker refused a subscription: ${messageOf(error)}`);
    }
  }

  private fail(fault: string): void {
    if (fault !== this.fault) this.logger.warn(fault);
    this.fault = fault;
  }
}
