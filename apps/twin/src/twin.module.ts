import { Module } from '@nestjs/common';
import { stores, streamTransport } from '@winch-twin/service';
import { AlertRecorder, CycleStore, ListeningStore, LiveStore, MachineStore } from '@winch-twin/store';
import { LateReviewer } from './late-reviewer';
import { TwinRecords } from './twin-records';
import { TWIN, TwinController } from './twin.controller';

@Module({
  controllers: [TwinController],
  providers: [
    streamTransport(TWIN),
    TwinRecords,
    LateReviewer,
    ...stores(MachineStore, LiveStore, AlertRecorder, CycleStore, ListeningStore),
  ],
})
export class TwinModule {}
