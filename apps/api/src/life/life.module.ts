import { Module } from '@nestjs/common';
import { LivesModule } from '@winch-twin/life';
import { stores } from '@winch-twin/service';
import { MaintenanceStore } from '@winch-twin/store';
import { MachinesModule } from '../machines/machines.module';
import { CorrectionsController } from './corrections.controller';
import { LifeController } from './life.controller';
import { UpkeepController } from './upkeep.controller';

@Module({
  imports: [MachinesModule, LivesModule],
  controllers: [LifeController, UpkeepController, CorrectionsController],
  providers: stores(MaintenanceStore),
})
export class LifeModule {}
