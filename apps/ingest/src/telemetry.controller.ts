import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { Directory, Intake } from '@winch-twin/intake';
import { Handles } from '@winch-twin/service';
import { TELEMETRY_PATTERN } from './mqtt.transport';

@Controller()
export class TelemetryController {
  constructor(
    private readonly directory: Directory,
    private readonly intake: Intake,
  ) {}

  @Handles(TELEMETRY_PATTERN)
  async take(@Payload() payload: Buffer, @Ctx() id: string): Promise<void> {
    const machine = await this.directory.get(id);
    if (!machine) throw new Error(`Machine ${id} has been removed.`);
    await this.intake.takePayload(machine, payload);
  }
}
