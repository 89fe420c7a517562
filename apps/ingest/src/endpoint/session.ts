import type { IConnectPacket, IPublishPacket } from 'mqtt-packet';
import type { Write } from '@winch-twin/bus';
import { digestOf, type MqttSessionStore } from '@winch-twin/store';
import { LinkFault, REASON } from '../mqtt/link-fault';

export const MOST_UNRELEASED = 1000;

type Sessions = Pick<MqttSessionStore, 'find' | 'saveNow' | 'save'>;

/**
 * What outlasts a device's connection: which of its QoS 2 messages are stored and not yet released. That is saved
 * with the samples themselves, so a message counts once through a broken link or a crash.
 */
export class Session {
  /** By packet id. A device that has lost its own state uses an id again, so the payload must agree too. */
  private readonly unreleased: Map<number, string>;
  /** The ids that this connection has used. Only they count towards the limit, as the others may never be released. */
  private readonly used = new Set<number>();
  private changed = false;

  private constructor(
    private readonly store: Sessions,
    private readonly machine: string,
    private readonly clientId: string,
    /** The device has asked for it to outlast this connection. */
    readonly persistent: boolean,
    readonly resumed: boolean,
    /** What the session before this one left unreleased, if it was not resumed. */
    private readonly abandoned: Map<number, string>,
  ) {
    this.unreleased = new Map(resumed ? abandoned : []);
    if (resumed) abandoned.clear();
  }

  static async open(store: Sessions, machine: string, connect: IConnectPacket): Promise<Session> {
    const { clientId, clean, protocolVersion, properties } = connect;
    const asked = protocolVersion === 5 ? (properties?.sessionExpiryInterval ?? 0) > 0 : !clean;
    const persistent = asked && clientId !== '';
    const stored = clientId === '' ? undefined : await store.find(machine, clientId);
    const resumed = !clean && stored?.persistent === true;
    const session = new Session(store, machine, clientId, persistent, resumed, new Map(stored?.unreleased));
    if (stored ?? persistent)
      await store.saveNow(machine, clientId, {
        persistent,
        unreleased: [...session.unreleased],
        at: Date.now(),
      });
    return session;
  }

  /** Notes a QoS 2 message, and tells whether it is stored already. */
  isRepeat({ messageId = 0, payload, dup }: IPublishPacket): boolean {
    if (this.used.add(messageId).size > MOST_UNRELEASED) {
      throw new LinkFault(
        REASON.receiveMaximumExceeded,
        `Over ${MOST_UNRELEASED} QoS 2 messages wait for their release.`,
      );
    }
    const digest = digestOf(payload);
    if (this.unreleased.get(messageId) === digest) return true;
    this.unreleased.set(messageId, digest);
    this.changed = true;
    // Paho sends again after a clean start too, and marks the message as a duplicate.
    return dup && this.abandoned.get(messageId) === digest;
  }

  release(messageId: number): void {
    this.used.delete(messageId);
    this.abandoned.delete(messageId);
    if (this.unreleased.delete(messageId)) this.changed = true;
  }

  /** Saves what has changed since the last call, if anything has. */
  takeChanges(): Write | undefined {
    if (!this.changed || this.clientId === '') return undefined;
    this.changed = false;
    const unreleased = [...this.unreleased].slice(-MOST_UNRELEASED);
    const record = { persistent: this.persistent, unreleased, at: Date.now() };
    return (transaction) => this.store.save(transaction, this.machine, this.clientId, record);
  }
}
