import { Module } from '@nestjs/common';
import { stores, streamTransport } from '@winch-twin/service';
import { HistorianStore, IngestStore } from '@winch-twin/store';
import { HISTORIAN, HistorianController } from './historian.controller';

@Module({
  controllers: [HistorianController],
  providers: [streamTransport(HISTORIAN), ...stores(HistorianStore, IngestStore)],
})
export class HistorianModule {}
