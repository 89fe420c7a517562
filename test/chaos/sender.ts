import mqtt, { type MqttClient } from 'mqtt';
import { type Sample, telemetryTopic } from '@winch-twin/telemetry';
import type { Machine } from './fleet';

const IN_FLIGHT = 20;

/** A device as the delivery promise wants it: QoS 1, and whatever is not acknowledged is sent again, in order. */
export class Sender {
  readonly acknowledged: Sample[] = [];
  private readonly messages: Iterator<Sample[], never>;
  private readonly client: MqttClient;
  private readonly failed: Sample[][] = [];
  private waiting = 0;
  private inFlight = 0;

  constructor(
    readonly machine: Machine,
    token: string,
    port: number,
  ) {
    this.messages = machine.messages();
    const options = {
      username: machine.id,
      password: token,
      reconnectPeriod: 300,
      reconnectOnConnackError: true,
    };
    this.client = mqtt.connect(`mqtt://127.0.0.1:${port}`, options).on('error', () => undefined);
  }

  get unacknowledged(): number {
    return this.waiting + this.inFlight;
  }

  /** Sends the machine's next messages, as soon as it can. */
  send(count: number): void {
    for (const samples of this.failed.splice(0)) this.publish(samples);
    for (
      this.waiting += count;
      this.waiting > 0 && this.inFlight < IN_FLIGHT;
      this.waiting--, this.inFlight++
    ) {
      this.publish(this.messages.next().value);
    }
  }

  close(): void {
    this.client.end(true);
  }

  /** mqtt.js fails a message that was waiting behind its resending when the link broke again. */
  private publish(samples: Sample[]): void {
    this.client.publish(telemetryTopic(this.machine.id), JSON.stringify(samples), { qos: 1 }, (error) => {
      if (error) {
        this.failed.push(samples);
        if (!this.client.disconnecting) setImmediate(() => this.send(0));
        return;
      }
      this.acknowledged.push(...samples);
      this.inFlight--;
      this.send(0);
    });
  }
}
