import { Processor, WorkerHost } from '@nestjs/bullmq';
import type { Job } from 'bullmq';
import { alertView } from '@winch-twin/contract';
import { SEVERITIES } from '@winch-twin/detection';
import {
  type AlertNews,
  alertNotice,
  derivedId,
  isRouted,
  NOTIFIER_QUEUES,
  NotifierJobs,
  summaryLine,
  type TriageJob,
} from '@winch-twin/notify';
import {
  AlertStore,
  ChannelStore,
  covers,
  DeliveryStore,
  type HandledAlert,
  isInForce,
  isSilenced,
  MachineStore,
  type NotificationChannel,
  type RegisteredMachine,
  subjectOf,
} from '@winch-twin/store';
import { Outbox } from './outbox';

type JobOf<Type extends TriageJob['type']> = Extract<TriageJob, { type: Type }>;

interface Case {
  readonly alert: HandledAlert;
  readonly machine: RegisteredMachine;
  readonly channels: readonly NotificationChannel[];
}

/** Decides who is told what, from the alert as it is when the job runs. */
@Processor(NOTIFIER_QUEUES.triage)
export class Triage extends WorkerHost {
  constructor(
    private readonly alerts: AlertStore,
    private readonly machines: MachineStore,
    private readonly channels: ChannelStore,
    private readonly deliveries: DeliveryStore,
    private readonly outbox: Outbox,
    private readonly jobs: NotifierJobs,
  ) {
    super();
  }

  process({ data: job }: Job<TriageJob>): Promise<void> {
    switch (job.type) {
      case 'event':
        return job.news === 'cleared' ? this.clear(job) : this.announce(job);
      case 'escalation':
        return this.escalate(job);
      case 'summary':
        return this.summarise(job);
      case 'resume':
        return this.resume(job);
    }
  }

  private async announce({ alert: id, news, old, occasion: cause }: JobOf<'event'>): Promise<void> {
    const found = await this.caseOf(id);
    if (!found) return;
    const { severity } = found.alert;
    // A raise and a worsening that are handled together tell the same, and so share one notice.
    const occasion = news === 'resumed' ? cause : severity;
    for (const channel of found.channels) {
      if (channel.onRaise) await this.tell(found, channel, news, occasion, old);
      if (old || severity !== 'critical' || channel.escalateAfterMinutes === null) continue;
      await this.jobs.triage(
        { type: 'escalation', alert: id, channel: channel.id, occasion: `${occasion} escalated` },
        Date.now() + channel.escalateAfterMinutes * 60_000,
      );
    }
  }

  /** An alert that has cleared unseen still escalates: somebody must look at the machine. */
  private async escalate({ alert, channel: id, occasion }: JobOf<'escalation'>): Promise<void> {
    const found = await this.caseOf(alert);
    const channel = found?.channels.find(
      (channel) => channel.id === id && channel.escalateAfterMinutes !== null,
    );
    if (found && channel && !found.alert.acknowledgement)
      await this.tell(found, channel, 'escalated', occasion, false);
  }

  /** Only where the alert had a notice of its own, so that clearing cannot flood. */
  private async clear({ alert: id }: JobOf<'event'>): Promise<void> {
    const found = await this.caseOf(id);
    if (!found || found.alert.active) return;
    for (const channel of found.channels.filter(({ onClear }) => onClear)) {
      const told = await Promise.all(
        [...SEVERITIES, 'critical escalated'].map((occasion) =>
          this.deliveries.get(derivedId(channel.id, id, occasion)),
        ),
      );
      if (!told.some(Boolean)) continue;
      const noticeId = derivedId(channel.id, id, 'cleared');
      await this.outbox.post(
        channel,
        alertNotice(noticeId, 'cleared', alertView(found.alert), found.machine.current),
      );
    }
  }

  private async summarise({ channel: id, id: summary }: JobOf<'summary'>): Promise<void> {
    const channel = await this.channels.get(id);
    if (channel) await this.outbox.summarise(channel, summary);
  }

  private async resume({ machine, at }: JobOf<'resume'>): Promise<void> {
    const ended = (await this.alerts.silences.of(machine)).filter((silence) => !isInForce(silence, at));
    for (const alert of await this.alerts.open(machine)) {
      const silence = ended.find((silence) => covers(silence, alert));
      if (!silence || !alert.active) continue;
      await this.announce({
        type: 'event',
        alert: alert.id,
        news: 'resumed',
        occasion: `${silence.until}`,
        old: false,
      });
    }
    await this.alerts.silences.forgetEnded(machine, at);
  }

  private tell(
    { alert, machine }: Case,
    channel: NotificationChannel,
    news: AlertNews,
    occasion: string,
    old: boolean,
  ): Promise<void> {
    const id = derivedId(channel.id, alert.id, occasion);
    const view = alertView(alert);
    return this.outbox.post(channel, alertNotice(id, news, view, machine.current), {
      id: derivedId(id, 'summary'),
      alert: alert.id,
      subject: `${machine.id}/${subjectOf(alert)}`,
      severity: alert.severity,
      old,
      line: summaryLine(news, view, machine.current),
    });
  }

  /** Undefined when the alert is silenced or its machine is gone. */
  private async caseOf(id: string): Promise<Case | undefined> {
    const alert = await this.alerts.get(id);
    const machine = alert && !isSilenced(alert) && (await this.machines.get(alert.machine));
    if (!alert || !machine) return undefined;
    const channels = (await this.channels.all()).filter((channel) =>
      isRouted(channel, machine.record, alert.severity),
    );
    return { alert, machine, channels };
  }
}
