import { setTimeout as sleep } from 'node:timers/promises';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { Allowance, Directory, Intake } from '@winch-twin/intake';
import { Handles } from '@winch-twin/service';
import { TELEMETRY_PATTERN } from './mqtt.transport';

@Controller()
export class TelemetryController {
  constructor(
    private readonly directory: Directory,
    private readonly intake: Intake,
    private readonly allowance: Allowance,
  ) {}

  @Handles(TELEMETRY_PATTERN)
  async take(@Payload() payloads: Buffer[], @Ctx() id: string): Promise<void> {
    const machine = await this.directory.get(id);
    if (!machine) throw new Error(`Machine ${id} has been removed.`);
    const receipt = await this.intake.takePayloads(machine, payloads);
    // Holding back the acknowledgement stops the reading of this device's socket, and of no other.
    const waitMs = this.allowance.spend(id, receipt, payloads.length);
    if (waitMs > 0) await sleep(waitMs);
  }
}
