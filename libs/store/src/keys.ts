import type { Bus, Partition, Transaction } from '@winch-twin/bus';

// Everything about a machine lies in its partition, under one of these two forms, so that it can be found and removed.

/** A key that belongs to one machine. */
export function machineKey(bus: Bus, machine: string, name: string): string {
  return bus.partitions.of(machine).key(`machine:${machine}:${name}`);
}

/** A hash with one field for each of a partition's machines. */
export function byMachineKey(partition: Partition, name: string): string {
  return partition.key(`by-machine:${name}`);
}

/** A key that belongs to no machine. All of them share one hash slot, so one transaction can cover several. */
export function siteKey(name: string): string {
  return `wt:{site}:${name}`;
}

export async function forgetKeys(bus: Bus, transaction: Transaction, machine: string): Promise<void> {
  const partition = bus.partitions.of(machine);
  for (const key of await scan(bus, machineKey(bus, machine, '*'))) transaction.add('UNLINK', key);
  for (const key of await scan(bus, byMachineKey(partition, '*'))) transaction.add('HDEL', key, machine);
}

async function scan({ redis }: Bus, match: string): Promise<string[]> {
  const keys: string[] = [];
  for (const node of 'nodes' in redis ? redis.nodes('master') : [redis]) {
    for await (const found of node.scanStream({ match, count: 5000 })) keys.push(...(found as string[]));
  }
  return keys;
}
