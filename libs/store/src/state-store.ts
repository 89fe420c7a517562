import { Packr } from 'msgpackr';
import type { Bus, Partition, Transaction } from '@winch-twin/bus';
import { byMachineKey } from './keys';

/** With records, objects and Maps each come back as what they were. */
const packr = new Packr({ useRecords: true, moreTypes: true });

/** One value for each machine, written with a reader's commit. MessagePack keeps NaN and every bit of a double. */
export class StateStore<State> {
  constructor(
    private readonly bus: Bus,
    private readonly name: string,
  ) {}

  async get(machine: string): Promise<State | undefined> {
    const bytes = await this.bus.redis.hgetBuffer(this.keyOf(machine), machine);
    return bytes ? (packr.unpack(bytes) as State) : undefined;
  }

  async inPartition(partition: Partition): Promise<Map<string, State>> {
    const entries = Object.entries(await this.bus.redis.hgetallBuffer(byMachineKey(partition, this.name)));
    return new Map(entries.map(([machine, bytes]) => [machine, packr.unpack(bytes) as State]));
  }

  set(transaction: Transaction, machine: string, state: State): void {
    transaction.add('HSET', this.keyOf(machine), machine, packr.pack(state));
  }

  private keyOf(machine: string): string {
    return byMachineKey(this.bus.partitions.of(machine), this.name);
  }
}
