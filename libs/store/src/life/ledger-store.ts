import { pack, unpack } from 'msgpackr';
import type { Bus, Transaction } from '@winch-twin/bus';
import type { LedgerChanges, LedgerRecord, ReadRecords } from '@winch-twin/damage';
import { machineKey } from '../keys';

export class LedgerStore {
  constructor(private readonly bus: Bus) {}

  reader(machine: string): ReadRecords {
    return async (keys) =>
      (await this.bus.redis.hmgetBuffer(this.key(machine), ...keys)).map((bytes) =>
        bytes ? (unpack(bytes) as LedgerRecord) : undefined,
      );
  }

  write(transaction: Transaction, machine: string, { put, remove }: LedgerChanges): void {
    for (const [name, record] of put) transaction.add('HSET', this.key(machine), name, pack(record));
    for (const name of remove) transaction.add('HDEL', this.key(machine), name);
  }

  private key(machine: string): string {
    return machineKey(this.bus, machine, 'ledger');
  }
}
