import { Processor, WorkerHost } from '@nestjs/bullmq';
import { DelayedError, type Job, UnrecoverableError } from 'bullmq';
import {
  Courier,
  type DeliveryJob,
  LONGEST_WAIT_MS,
  NOTIFIER_QUEUES,
  type Outcome,
} from '@winch-twin/notify';
import { ChannelStore, DeliveryStore, type NoticeDelivery, PauseStore } from '@winch-twin/store';
import type { Instant } from '@winch-twin/telemetry';
import { Heartbeat } from './heartbeat';
import { Turns } from './turns';

const NO_CHANNEL: Outcome = {
  ok: false,
  error: 'The channel has been removed or switched off.',
  retry: false,
};

const LONGEST_TURN_MS = 2000;

/** A pause can be ended early, and its channel changed or removed. */
const LOOK_AGAIN_MS = 30_000;

/** Many at once, so that a server that does not answer holds up no other channel. */
@Processor(NOTIFIER_QUEUES.deliveries, { concurrency: 256 })
export class Sender extends WorkerHost {
  /** A retry by hand gives a delivery a second job, and the two must not both send it. */
  private readonly deliveryTurns = new Turns();
  /** So that a receiver's request to wait is heard before the next message leaves. */
  private readonly channelTurns = new Turns(LONGEST_TURN_MS);
  /** Outcomes that Redis has yet to take. The job's next run saves them, and does not send again. */
  private readonly unsaved = new Map<string, Outcome>();

  constructor(
    private readonly channels: ChannelStore,
    private readonly deliveries: DeliveryStore,
    private readonly pauses: PauseStore,
    private readonly courier: Courier,
    private readonly heartbeat: Heartbeat,
  ) {
    super();
  }

  process(job: Job<DeliveryJob>): Promise<void> {
    if (job.data.type === 'heartbeat') return this.heartbeat.beat();
    const { id } = job.data;
    return this.deliveryTurns.take(id, async () => {
      const delivery = await this.deliveries.get(id);
      if (!delivery || delivery.status === 'sent') return void this.unsaved.delete(id);
      await this.channelTurns.take(delivery.channel, () => this.deliver(delivery, job));
    });
  }

  /** A crash between sending and noting it sends again: at least once. */
  private async deliver(delivery: NoticeDelivery, job: Job): Promise<void> {
    const { id } = delivery.notice;
    const outcome = this.unsaved.get(id) ?? (await this.attempt(delivery, job));
    const isLastAttempt = job.attemptsMade + 1 >= (job.opts.attempts ?? 1);
    this.unsaved.set(id, outcome);
    await this.pauses.obey(delivery.channel, outcome);
    await this.deliveries.update(id, ({ attempts, recipients }) => ({
      status: outcome.ok ? 'sent' : outcome.retry && !isLastAttempt ? 'pending' : 'failed',
      error: outcome.ok ? null : outcome.error,
      recipients: outcome.ok ? undefined : (outcome.recipients ?? recipients),
      attempts: attempts + 1,
      attemptedAt: Date.now(),
    }));
    this.unsaved.delete(id);
    if (!outcome.ok) throw outcome.retry ? new Error(outcome.error) : new UnrecoverableError(outcome.error);
  }

  private async attempt({ channel: id, notice, recipients }: NoticeDelivery, job: Job): Promise<Outcome> {
    // A message that left now could be cut off before it is noted, and be sent again after the start.
    if (this.worker.closing) return postpone(job, Date.now());
    const channel = await this.channels.get(id);
    if (!channel?.enabled) return NO_CHANNEL;
    const pause = await this.pauses.of(id);
    if (!pause) return this.courier.send(channel, notice, recipients);
    if (Date.now() - job.timestamp > LONGEST_WAIT_MS) return { ok: false, error: pause.reason, retry: false };
    return postpone(job, Math.min(pause.until, Date.now() + LOOK_AGAIN_MS));
  }
}

/** This uses up none of the job's attempts. */
async function postpone(job: Job, until: Instant): Promise<never> {
  await job.moveToDelayed(until, job.token);
  throw new DelayedError();
}
