import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type Cursor, type Delivery, type Subscription, TELEMETRY } from '@winch-twin/bus';
import { OnStream, PerCursor } from '@winch-twin/service';
import { ListeningStore } from '@winch-twin/store';
import { LateReviewer } from './late-reviewer';
import { PartitionTwins } from './partition-twins';
import { TwinRecords } from './twin-records';

export const TWIN: Subscription<Delivery> = { topic: TELEMETRY, reader: 'twin', lingerMs: 10, commitMs: 150 };

@Controller()
export class TwinController {
  private readonly partitions: PerCursor<Delivery, PartitionTwins>;

  constructor(records: TwinRecords, reviewer: LateReviewer, listening: ListeningStore) {
    this.partitions = new PerCursor(
      async (cursor) =>
        new PartitionTwins(cursor, await records.load(cursor.partition), records, reviewer, listening),
    );
  }

  @OnStream(TWIN)
  async take(@Payload() deliveries: Delivery[], @Ctx() cursor: Cursor<Delivery>): Promise<void> {
    await (await this.partitions.of(cursor)).turn(deliveries);
  }
}
