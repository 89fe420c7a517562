import { BullModule } from '@nestjs/bullmq';
import { Module } from '@nestjs/common';
import { Courier, NOTIFIER_QUEUES, NotifierJobsModule } from '@winch-twin/notify';
import { JobsModule, stores, streamTransport } from '@winch-twin/service';
import {
  AlertStore,
  ChannelStore,
  DeliveryStore,
  ListeningStore,
  MachineStore,
  PauseStore,
  TraceStore,
} from '@winch-twin/store';
import { Heartbeat } from './heartbeat';
import { NOTIFIER, NotifierController } from './notifier.controller';
import { Outbox } from './outbox';
import { Sender } from './sender';
import { TraceKeeper } from './trace-keeper';
import { Triage } from './triage';

@Module({
  imports: [JobsModule, NotifierJobsModule, BullModule.registerQueue({ name: NOTIFIER_QUEUES.traces })],
  controllers: [NotifierController],
  providers: [
    streamTransport(NOTIFIER),
    Triage,
    Outbox,
    Sender,
    Heartbeat,
    TraceKeeper,
    Courier,
    ...stores(AlertStore, ChannelStore, DeliveryStore, ListeningStore, MachineStore, PauseStore, TraceStore),
  ],
})
export class NotifierModule {}
