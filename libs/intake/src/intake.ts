import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Counter, Registry } from 'prom-client';
import { Appender, Bus, type Delivery, type Write } from '@winch-twin/bus';
import { describeClockError } from '@winch-twin/detection';
import { Health } from '@winch-twin/service';
import { IngestStore, type RegisteredMachine } from '@winch-twin/store';
import {
  EMPTY_FRAME,
  type Frame,
  InputError,
  type Instant,
  PayloadReader,
  sampleAt,
} from '@winch-twin/telemetry';
import { applyClock, clockError } from './clock';

export interface Refused {
  readonly reason: string;
  readonly sample: string;
}

export interface Receipt {
  readonly accepted: number;
  readonly rejected: number;
  /** Why the first rejected sample was. */
  readonly reason?: string | undefined;
}

export interface Origin {
  /** The payload is one bare number, the value of this field. */
  readonly field?: string | undefined;
  readonly live?: boolean;
  /** Saved in the same transaction. */
  readonly write?: Write;
}

interface Arrival {
  readonly frame: Frame;
  readonly refused: readonly Refused[];
  readonly receivedAt: Instant;
  readonly live: boolean;
  readonly write?: Write | undefined;
}

/**
 * The one way in, for MQTT, HTTP and log files. Every promise resolves only when the samples, or the reasons
 * for rejecting them, are on disk. It rejects with `NotStored` when the sender must keep them.
 */
@Injectable()
export class Intake implements OnModuleDestroy {
  private readonly appenders: Appender[];
  private readonly readers = new WeakMap<RegisteredMachine, PayloadReader>();
  private readonly totals = { accepted: 0, rejected: 0 };

  constructor(
    private readonly bus: Bus,
    private readonly ingest: IngestStore,
    health: Health,
    registry: Registry,
  ) {
    this.appenders = bus.partitions.all.map((partition) => new Appender(bus, partition));
    health.watch('intake', () => {
      if (this.stalled) throw new Error(this.stalled);
    });
    registry.registerMetric(this.counter());
  }

  /** Why acknowledgements are waiting, if they are. */
  get stalled(): string | undefined {
    return this.appenders.find(({ stalled }) => stalled)?.stalled;
  }

  onModuleDestroy(): void {
    for (const appender of this.appenders) appender.close();
  }

  takePayload(
    machine: RegisteredMachine,
    payload: Buffer,
    { field, live = true, write }: Origin = {},
  ): Promise<Receipt> {
    const receivedAt = Date.now();
    try {
      const reader = this.readerOf(machine);
      const { frame, rejected, timedOnReceipt } =
        field === undefined ? reader.read(payload, receivedAt) : reader.readValue(field, payload, receivedAt);
      const clock = timedOnReceipt ? undefined : machine.record.clock;
      const { believable, wronglyTimed } = applyClock(frame, receivedAt, clock);
      const arrival = { frame: believable, refused: rejected, receivedAt, live, write };
      return wronglyTimed
        ? this.quarantine(machine.id, arrival, wronglyTimed)
        : this.store(machine.id, arrival);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const refused = [{ reason: error.message, sample: payload.subarray(0, 2000).toString() }];
      return this.store(machine.id, { frame: EMPTY_FRAME, refused, receivedAt, live, write });
    }
  }

  /** Rows of a log file. The file itself is kept by its owner, so a wrong time is rejected, not quarantined. */
  takeLog(machine: string, frame: Frame, unread: readonly Refused[]): Promise<Receipt> {
    const receivedAt = Date.now();
    const { believable, wronglyTimed = EMPTY_FRAME } = applyClock(frame, receivedAt);
    const mistimed = wronglyTimed.times.map((time, row) => ({
      reason: `The time is ${describeClockError(time - receivedAt)}. Check the log's time column and zone.`,
      sample: JSON.stringify(sampleAt(wronglyTimed, row)),
    }));
    return this.store(machine, {
      frame: believable,
      refused: [...unread, ...mistimed],
      receivedAt,
      live: false,
    });
  }

  /** Brings in the quarantined samples that the machine's clock setting makes believable, and counts them. */
  async releaseQuarantined({ id, record }: RegisteredMachine): Promise<number> {
    let released = 0;
    for await (const entries of this.ingest.quarantined(id)) {
      const receipts = entries.map(async ({ frame, receivedAt, release }) => {
        const { believable, wronglyTimed } = applyClock(frame, receivedAt, record.clock);
        if (wronglyTimed) return;
        await this.store(id, { frame: believable, refused: [], receivedAt, live: false, write: release });
        released += frame.times.length;
      });
      await Promise.all(receipts);
    }
    return released;
  }

  private async quarantine(machine: string, arrival: Arrival, frame: Frame): Promise<Receipt> {
    const { receivedAt } = arrival;
    const errorMs = clockError(frame, receivedAt);
    const reason =
      `The device's clock is ${describeClockError(errorMs)}, so its samples are kept in quarantine. ` +
      `Give the machine a clock offset, or the server's clock, to bring them in.`;
    const notice: Delivery = { kind: 'wrong-clock', machine, receivedAt, errorMs };
    const [receipt] = await Promise.all([
      this.store(machine, arrival),
      this.appenderOf(machine).add(notice, (transaction) => {
        const payload = JSON.stringify(sampleAt(frame, 0));
        this.ingest.count(transaction, machine, 'notices', 1);
        this.ingest.count(transaction, machine, 'rejected', frame.times.length);
        this.ingest.listRejections(transaction, machine, [{ at: receivedAt, reason, payload }]);
        this.ingest.quarantine(transaction, machine, { frame, receivedAt });
      }),
    ]);
    this.totals.rejected += frame.times.length;
    return { accepted: receipt.accepted, rejected: receipt.rejected + frame.times.length, reason };
  }

  private async store(
    machine: string,
    { frame, refused, receivedAt, live, write }: Arrival,
  ): Promise<Receipt> {
    const accepted = frame.times.length;
    const samples: Delivery | undefined =
      accepted > 0 ? { kind: 'samples', machine, frame, receivedAt, live } : undefined;
    await this.appenderOf(machine).add(
      samples,
      refused.length > 0 ? this.rejecting(machine, refused, receivedAt, write) : write,
    );
    this.totals.accepted += accepted;
    this.totals.rejected += refused.length;
    return { accepted, rejected: refused.length, reason: refused[0]?.reason };
  }

  private rejecting(machine: string, refused: readonly Refused[], at: Instant, write?: Write): Write {
    return (transaction) => {
      write?.(transaction);
      this.ingest.count(transaction, machine, 'rejected', refused.length);
      const rejections = refused.map(({ reason, sample }) => ({ at, reason, payload: sample }));
      this.ingest.listRejections(transaction, machine, rejections);
    };
  }

  private appenderOf(machine: string): Appender {
    return this.appenders[this.bus.partitions.of(machine).index] as Appender;
  }

  private readerOf(machine: RegisteredMachine): PayloadReader {
    const known = this.readers.get(machine);
    if (known) return known;
    const { signals, timeZone } = machine.current;
    const reader = new PayloadReader(signals, { timeZone });
    this.readers.set(machine, reader);
    return reader;
  }

  /** Filled when it is read, since a labelled counter costs more than a sample does. */
  private counter(): Counter {
    const counter: Counter = new Counter({
      name: 'winch_twin_samples_total',
      help: 'Samples taken in by this process',
      labelNames: ['outcome'],
      registers: [],
      collect: () => {
        counter.reset();
        for (const [outcome, total] of Object.entries(this.totals)) counter.inc({ outcome }, total);
      },
    });
    return counter;
  }
}
