import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import type { AuthenticateError, Client } from 'aedes';
import { Bus } from '@winch-twin/bus';
import { hashOfToken, MACHINE_CHANGES, MachineTokenStore } from '@winch-twin/store';
import { MACHINE_ID, telemetryTopic } from '@winch-twin/telemetry';

export interface Device {
  readonly machine: string;
  readonly topic: string;
  readonly topicBytes: Buffer;
  readonly tokenHash: string;
}

const MOST_CONNECTIONS_A_MACHINE = 16;
const SERVER_UNAVAILABLE = 3;
const BAD_CREDENTIALS = 4;

/** Who is connected over MQTT, and whether they still may be. */
@Injectable()
export class Devices implements OnModuleInit {
  private readonly logger = new Logger('mqtt');
  private readonly connected = new Map<Client, Device>();
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly bus: Bus,
    private readonly tokens: MachineTokenStore,
  ) {}

  async onModuleInit(): Promise<void> {
    await this.bus.broadcast.listen(MACHINE_CHANGES, {
      hear: (machine) => this.dropRevoked(machine),
      reconnected: () => this.dropRevoked(),
    });
  }

  of(client: Client): Device | undefined {
    return this.connected.get(client);
  }

  /** Answers with the refusal, if there is one. */
  async admit(
    client: Client,
    machine = '',
    token: Buffer = Buffer.alloc(0),
  ): Promise<AuthenticateError | undefined> {
    const tokenHash = hashOfToken(token);
    try {
      if (!MACHINE_ID.test(machine) || !(await this.tokens.accepts(machine, tokenHash))) {
        this.logger.warn(
          { machine: machine.slice(0, 64) },
          'Refused a device with a wrong machine id or token',
        );
        return refusal(BAD_CREDENTIALS, 'Wrong machine id or token.');
      }
    } catch {
      return refusal(SERVER_UNAVAILABLE, 'Redis is not available.');
    }
    if ((this.counts.get(machine) ?? 0) >= MOST_CONNECTIONS_A_MACHINE) this.dropOldest(machine);
    if (client.conn.destroyed) return refusal(SERVER_UNAVAILABLE, 'The connection is closed.');
    this.connected.set(client, {
      machine,
      topic: telemetryTopic(machine),
      topicBytes: Buffer.from(telemetryTopic(machine)),
      tokenHash,
    });
    this.counts.set(machine, (this.counts.get(machine) ?? 0) + 1);
    client.conn.once('close', () => this.forget(client));
    return undefined;
  }

  private forget(client: Client): void {
    const machine = this.connected.get(client)?.machine;
    if (machine === undefined) return;
    this.connected.delete(client);
    this.counts.set(machine, (this.counts.get(machine) ?? 1) - 1);
  }

  /** On a poor link it is the old connections that are dead, so refusing the new one would shut the device out. */
  private dropOldest(machine: string): void {
    const [oldest] = [...this.connected].find(([, device]) => device.machine === machine) ?? [];
    if (!oldest) return;
    this.logger.warn(
      { machine, limit: MOST_CONNECTIONS_A_MACHINE },
      'Too many connections; closed the oldest',
    );
    this.forget(oldest);
    oldest.close();
  }

  private dropRevoked(only?: string): void {
    for (const [client, { machine, tokenHash }] of this.connected) {
      if (only !== undefined && machine !== only) continue;
      this.tokens.accepts(machine, tokenHash).then(
        (valid) => valid || client.close(),
        () => client.close(),
      );
    }
  }
}

function refusal(returnCode: number, reason: string): AuthenticateError {
  return Object.assign(new Error(reason), { returnCode });
}
