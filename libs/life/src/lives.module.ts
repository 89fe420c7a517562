import { Module } from '@nestjs/common';
import { DirectoryModule } from '@winch-twin/intake';
import { stores } from '@winch-twin/service';
import { LedgerStore, LessonStore, MachineStore } from '@winch-twin/store';
import { Corrections } from './corrections';
import { Lives } from './lives';
import { UpkeepLog } from './upkeep-log';

@Module({
  imports: [DirectoryModule],
  providers: [Lives, Corrections, UpkeepLog, ...stores(MachineStore, LedgerStore, LessonStore)],
  exports: [Lives, Corrections, UpkeepLog],
})
export class LivesModule {}
