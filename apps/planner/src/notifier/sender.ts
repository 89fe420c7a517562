import { Processor, WorkerHost } from '@nestjs/bullmq';
import type { OnApplicationBootstrap } from '@nestjs/common';
import { type Job, UnrecoverableError } from 'bullmq';
import { Courier, type DeliveryJob, NOTIFIER_QUEUES, NotifierJobs, type Outcome } from '@winch-twin/notify';
import { Health } from '@winch-twin/service';
import { ChannelStore, DeliveryStore, ListeningStore } from '@winch-twin/store';

const NO_CHANNEL: Outcome = {
  ok: false,
  error: 'The channel has been removed or switched off.',
  retry: false,
};

/** Several at once, so that a server that does not answer holds up no other channel. */
@Processor(NOTIFIER_QUEUES.deliveries, { concurrency: 32 })
export class Sender extends WorkerHost implements OnApplicationBootstrap {
  constructor(
    private readonly channels: ChannelStore,
    private readonly deliveries: DeliveryStore,
    private readonly listening: ListeningStore,
    private readonly courier: Courier,
    private readonly health: Health,
    private readonly jobs: NotifierJobs,
  ) {
    super();
  }

  async onApplicationBootstrap(): Promise<void> {
    await this.jobs.setHeartbeat((await this.channels.settings()).heartbeat);
  }

  process(job: Job<DeliveryJob>): Promise<void> {
    if (job.data.type === 'heartbeat') return this.beat();
    return this.deliver(job.data.id, job.attemptsMade + 1 >= (job.opts.attempts ?? 1));
  }

  /** A crash between sending and noting it sends again: at least once. */
  private async deliver(id: string, isLastAttempt: boolean): Promise<void> {
    const delivery = await this.deliveries.get(id);
    if (!delivery || delivery.status === 'sent') return;
    const channel = await this.channels.get(delivery.channel);
    const outcome = channel?.enabled ? await this.courier.send(channel, delivery.notice) : NO_CHANNEL;
    await this.deliveries.update(id, ({ attempts }) => ({
      status: outcome.ok ? 'sent' : outcome.retry && !isLastAttempt ? 'pending' : 'failed',
      error: outcome.ok ? null : outcome.error,
      attempts: attempts + 1,
      attemptedAt: Date.now(),
    }));
    if (!outcome.ok) throw outcome.retry ? new Error(outcome.error) : new UnrecoverableError(outcome.error);
  }

  private async beat(): Promise<void> {
    const { heartbeat } = await this.channels.settings();
    if (!heartbeat) return;
    const down = Object.entries((await this.health.report()).parts)
      .filter(([, { status }]) => status === 'down')
      .map(([part]) => part);
    if ((await this.listening.since()) === undefined) down.push('ingest');
    const outcome = down.length === 0 ? await this.courier.ping(heartbeat.url) : heldBack(down);
    await this.channels.saveHeartbeat({ at: Date.now(), error: outcome.ok ? null : outcome.error });
  }
}

function heldBack(down: readonly string[]): Outcome {
  return {
    ok: false,
    error: `Not sent, since these parts are down: ${[...new Set(down)].join(', ')}.`,
    retry: true,
  };
}
