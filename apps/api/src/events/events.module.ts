import { Module } from '@nestjs/common';
import { stores } from '@winch-twin/service';
import { AlertStore } from '@winch-twin/store';
import { EventHub } from './event-hub';
import { EventsController } from './events.controller';

@Module({
  controllers: [EventsController],
  providers: [EventHub, ...stores(AlertStore)],
  exports: [EventHub],
})
export class EventsModule {}
