import { Controller, Logger } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { Directory, Intake } from '@winch-twin/intake';
import { Handles } from '@winch-twin/service';
import { BridgeStore } from '@winch-twin/store';
import { BRIDGE_PATTERN, type Bridged } from './bridge.transport';

const MOST_STRANGERS_NAMED = 1000;

@Controller()
export class BridgeController {
  private readonly logger = new Logger('bridge');
  private readonly strangers = new Set<string>();

  constructor(
    private readonly directory: Directory,
    private readonly intake: Intake,
    private readonly seen: BridgeStore,
  ) {}

  @Handles(BRIDGE_PATTERN)
  async take(
    @Payload() payload: Buffer,
    @Ctx() { machine: id, field, topic, retained }: Bridged,
  ): Promise<void> {
    const machine = await this.directory.get(id);
    if (!machine) return this.warnOnce(id, topic);
    // A broker hands out its retained message at every subscription. An empty one only deletes it.
    if (payload.length === 0 || (retained && (await this.seen.isLatest(id, topic, payload)))) return;
    await this.intake.takePayloads(machine, [payload], {
      field,
      live: !retained,
      write: (transaction) => this.seen.setLatest(transaction, id, topic, payload),
    });
  }

  private warnOnce(machine: string, topic: string): void {
    if (this.strangers.has(machine) || this.strangers.size >= MOST_STRANGERS_NAMED) return;
    this.strangers.add(machine);
    this.logger.warn({ machine, topic }, 'Messages for a machine that has not been added are left out');
  }
}
