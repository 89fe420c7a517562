import { Module } from '@nestjs/common';
import { LivesModule } from '@winch-twin/life';
import { MachinesModule } from '../machines/machines.module';
import { CorrectionsController } from './corrections.controller';
import { LifeController } from './life.controller';
import { UpkeepController } from './upkeep.controller';

@Module({
  imports: [MachinesModule, LivesModule],
  controllers: [LifeController, UpkeepController, CorrectionsController],
})
export class LifeModule {}
