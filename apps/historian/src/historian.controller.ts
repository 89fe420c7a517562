import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type Cursor, type Delivery, type Subscription, TELEMETRY } from '@winch-twin/bus';
import { History } from '@winch-twin/history';
import { OnStream, PerCursor } from '@winch-twin/service';
import { HistorianStore, IngestStore } from '@winch-twin/store';
import { PartitionHistorian } from './partition-historian';

export const HISTORIAN: Subscription<Delivery> = {
  topic: TELEMETRY,
  reader: 'historian',
  lingerMs: 200,
  commitMs: 200,
};

@Controller()
export class HistorianController {
  private readonly partitions: PerCursor<Delivery, PartitionHistorian>;

  constructor(history: History, store: HistorianStore, ingest: IngestStore) {
    this.partitions = new PerCursor(async (cursor) => {
      await history.prepare();
      return new PartitionHistorian(
        cursor,
        await store.inPartition(cursor.partition),
        history,
        store,
        ingest,
      );
    });
  }

  @OnStream(HISTORIAN)
  async take(@Payload() deliveries: Delivery[], @Ctx() cursor: Cursor<Delivery>): Promise<void> {
    await (await this.partitions.of(cursor)).turn(deliveries);
  }
}
