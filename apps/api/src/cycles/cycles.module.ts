import { Module } from '@nestjs/common';
import { stores } from '@winch-twin/service';
import { CycleStore, LiveStore } from '@winch-twin/store';
import { MachinesModule } from '../machines/machines.module';
import { CyclesController } from './cycles.controller';

@Module({
  imports: [MachinesModule],
  controllers: [CyclesController],
  providers: stores(CycleStore, LiveStore),
})
export class CyclesModule {}
