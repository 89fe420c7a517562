import { Module } from '@nestjs/common';
import { stores, streamTransport } from '@winch-twin/service';
import { LedgerStore, MachineStore } from '@winch-twin/store';
import { FATIGUE, FatigueController } from './fatigue.controller';

@Module({
  controllers: [FatigueController],
  providers: [streamTransport(FATIGUE), ...stores(MachineStore, LedgerStore)],
})
export class FatigueModule {}
