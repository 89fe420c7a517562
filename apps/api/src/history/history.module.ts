import { Module } from '@nestjs/common';
import { stores } from '@winch-twin/service';
import { HistorianStore } from '@winch-twin/store';
import { MachinesModule } from '../machines/machines.module';
import { Charts } from './charts';
import { HistoryController } from './history.controller';

@Module({
  imports: [MachinesModule],
  controllers: [HistoryController],
  providers: [Charts, ...stores(HistorianStore)],
  exports: [Charts],
})
export class HistoryModule {}
