import type { Bus, Transaction } from '@winch-twin/bus';
import { digestOf } from './digest';
import { machineKey } from './keys';

/** The latest message on each bridged topic, by which a retained copy of it is known. */
export class BridgeStore {
  constructor(private readonly bus: Bus) {}

  async isLatest(machine: string, topic: string, payload: Buffer): Promise<boolean> {
    return (await this.bus.redis.hget(this.key(machine), topic)) === digestOf(payload);
  }

  setLatest(transaction: Transaction, machine: string, topic: string, payload: Buffer): void {
    transaction.add('HSET', this.key(machine), topic, digestOf(payload));
  }

  private key(machine: string): string {
    return machineKey(this.bus, machine, 'bridged');
  }
}
