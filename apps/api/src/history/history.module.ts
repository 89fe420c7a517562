import { Module } from '@nestjs/common';
import { MachinesModule } from '../machines/machines.module';
import { Charts } from './charts';
import { HistoryController } from './history.controller';

@Module({
  imports: [MachinesModule],
  controllers: [HistoryController],
  providers: [Charts],
  exports: [Charts],
})
export class HistoryModule {}
