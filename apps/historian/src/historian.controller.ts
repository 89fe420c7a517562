import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { Bus, type Cursor, type Delivery, type Subscription, TELEMETRY } from '@winch-twin/bus';
import { History, PointsRefused } from '@winch-twin/history';
import { OnStream, PerCursor } from '@winch-twin/service';
import { IngestStore, StateStore } from '@winch-twin/store';
import { concatFrames, type Frame, sampleAt } from '@winch-twin/telemetry';
import { mergeWithStored, raiseWatermarks, type Watermarks } from './overlap';

export const HISTORIAN: Subscription<Delivery> = {
  topic: TELEMETRY,
  reader: 'historian',
  lingerMs: 150,
  commitMs: 150,
};

/** Writes samples to InfluxDB. Writing twice does no harm, so the write comes first and the commit after. */
@Controller()
export class HistorianController {
  private readonly states: StateStore<Watermarks>;
  private readonly watermarks = new PerCursor((cursor: Cursor<Delivery>) => this.load(cursor));

  constructor(
    bus: Bus,
    private readonly history: History,
    private readonly ingest: IngestStore,
  ) {
    this.states = new StateStore(bus, 'historian');
  }

  @OnStream(HISTORIAN)
  async take(@Payload() deliveries: Delivery[], @Ctx() cursor: Cursor<Delivery>): Promise<void> {
    const watermarks = await this.watermarks.of(cursor);
    const arrived = new Map<string, Frame[]>();
    for (const delivery of deliveries) {
      const { machine } = delivery;
      if (delivery.kind === 'samples') {
        if (!arrived.get(machine)?.push(delivery.frame)) arrived.set(machine, [delivery.frame]);
      } else if (delivery.kind === 'removed') {
        arrived.delete(machine);
        watermarks.delete(machine);
        await this.history.forget(machine);
      }
    }

    const merged = new Map<string, Frame>();
    for (const [machine, frames] of arrived) {
      const marks = watermarks.get(machine) ?? {};
      watermarks.set(machine, marks);
      merged.set(machine, await this.merge(machine, concatFrames(frames), marks, cursor));
    }
    await this.write(merged, cursor);
  }

  private async load(cursor: Cursor<Delivery>): Promise<Map<string, Watermarks>> {
    await this.history.prepare();
    return this.states.inPartition(cursor.partition);
  }

  private async merge(
    machine: string,
    arrived: Frame,
    marks: Watermarks,
    cursor: Cursor<Delivery>,
  ): Promise<Frame> {
    const read = this.history.read.bind(this.history, machine);
    const { frame, duplicates, conflicts } = await mergeWithStored(arrived, marks, read);
    raiseWatermarks(marks, frame);
    cursor.onCommit(machine, (transaction) => this.states.set(transaction, machine, marks));
    if (duplicates > 0) {
      cursor.onCommit(frame, (transaction) => {
        this.ingest.count(transaction, machine, 'duplicates', duplicates);
        this.ingest.count(transaction, machine, 'conflicts', conflicts);
      });
    }
    return frame;
  }

  /** What InfluxDB refuses for good is set aside under its machine, since retrying would block the partition. */
  private async write(frames: ReadonlyMap<string, Frame>, cursor: Cursor<Delivery>): Promise<void> {
    try {
      await this.history.write(frames);
    } catch (error) {
      if (!(error instanceof PointsRefused)) throw error;
      for (const [machine, frame] of frames) {
        if (frames.size > 1) await this.write(new Map([[machine, frame]]), cursor);
        else this.setAside(machine, frame, error, cursor);
      }
    }
  }

  private setAside(machine: string, frame: Frame, refusal: PointsRefused, cursor: Cursor<Delivery>): void {
    const reason = `InfluxDB refused some of ${frame.times.length} samples: ${refusal.message}`;
    const rejection = { at: Date.now(), reason, payload: JSON.stringify(sampleAt(frame, 0)) };
    cursor.onCommit(refusal, (transaction) => {
      this.ingest.count(transaction, machine, 'rejected', 1);
      this.ingest.listRejections(transaction, machine, [rejection]);
    });
  }
}
