import { Module } from '@nestjs/common';
import { stores, streamTransport } from '@winch-twin/service';
import { IngestStore } from '@winch-twin/store';
import { HISTORIAN, HistorianController } from './historian.controller';

@Module({
  controllers: [HistorianController],
  providers: [streamTransport(HISTORIAN), ...stores(IngestStore)],
})
export class HistorianModule {}
