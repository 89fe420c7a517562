import mqtt, { type MqttClient } from 'mqtt';
import { telemetryTopic } from '@winch-twin/telemetry';

/** Mosquitto's default for the messages that may be unacknowledged on one connection. */
const WINDOW = 20;

/** An ordinary device: an mqtt.js client with its default settings, which publishes at QoS 1. */
export class Publisher {
  private queue: string[] = [];
  private next = 0;
  private inFlight = 0;
  private closed = false;
  private onChange?: () => void;

  private constructor(
    private readonly client: MqttClient,
    private readonly topic: string,
  ) {
    client.on('close', () => {
      this.closed = true;
      this.onChange?.();
    });
  }

  static async connect(port: number, id: string, token: string) {
    const options = { clientId: id, username: id, password: token, reconnectPeriod: 0 };
    return new Publisher(
      await mqtt.connectAsync(`mqtt://127.0.0.1:${port}`, options, false),
      telemetryTopic(id),
    );
  }

  send(payloads: string[]) {
    this.queue = this.queue.slice(this.next).concat(payloads);
    this.next = 0;
    this.pump();
  }

  /** Resolves when everything is acknowledged. */
  flush() {
    return new Promise<void>((resolve, reject) => {
      this.onChange = () => {
        if (this.inFlight === 0) resolve();
        else if (this.closed)
          reject(new Error('The server closed a connection with messages unacknowledged.'));
      };
      this.onChange();
    });
  }

  close() {
    this.client.end(true);
  }

  private pump() {
    for (; this.next < this.queue.length && this.inFlight < WINDOW; this.inFlight++)
      this.client.publish(this.topic, this.queue[this.next++], { qos: 1 }, this.acknowledged);
  }

  private readonly acknowledged = (error?: Error) => {
    if (error) return;
    this.inFlight--;
    this.pump();
    this.onChange?.();
  };
}
