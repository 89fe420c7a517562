import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type Cursor, type Delivery, type Subscription, TELEMETRY } from '@winch-twin/bus';
import { Ledger } from '@winch-twin/damage';
import { History } from '@winch-twin/history';
import { OnStream, PerCursor } from '@winch-twin/service';
import { LedgerStore, MachineStore } from '@winch-twin/store';

/** It reads behind the historian, so history always holds every sample that a ledger has counted. */
export const FATIGUE: Subscription<Delivery> = {
  topic: TELEMETRY,
  reader: 'fatigue',
  behind: 'historian',
  lingerMs: 200,
  commitMs: 400,
};

@Controller()
export class FatigueController {
  private readonly open = new PerCursor<Delivery, Map<string, Ledger>>(() => Promise.resolve(new Map()));

  constructor(
    private readonly machines: MachineStore,
    private readonly ledgers: LedgerStore,
    private readonly history: History,
  ) {}

  @OnStream(FATIGUE)
  async take(@Payload() deliveries: Delivery[], @Ctx() cursor: Cursor<Delivery>): Promise<void> {
    const open = await this.open.of(cursor);
    for (const delivery of deliveries) {
      const { machine: id } = delivery;
      if (delivery.kind === 'removed') open.delete(id);
      const ledger = delivery.kind === 'samples' && (open.get(id) ?? (await this.openLedger(id)));
      if (!ledger) continue;
      open.set(id, ledger);
      await ledger.fold(delivery.frame);
      while ((await ledger.rebuild((span) => this.history.read(id, span)))?.outcome === 'rebuilt');
      cursor.onCommit(ledger, (transaction) => this.ledgers.write(transaction, id, ledger.takeChanges()));
    }
  }

  private async openLedger(id: string): Promise<Ledger | undefined> {
    const machine = await this.machines.get(id);
    const models = machine?.inForce.map(({ version, from }) => ({
      version: `${version}`,
      from,
      machine: machine.ofVersion(version),
    }));
    return models && Ledger.open(this.ledgers.reader(id), { models });
  }
}
