import type { Bus } from '@winch-twin/bus';
import { type Alert, machineOfAlert } from '@winch-twin/detection';
import type { Instant } from '@winch-twin/telemetry';
import { ALERT_KEYS, ALERT_NEWS } from '../alert-keys';

/** A shelf or, without a subject, a machine's time out of service. */
export interface Silence {
  readonly subject: string | null;
  readonly at: Instant;
  readonly until: Instant | null;
  readonly by: string;
  readonly note?: string | undefined;
}

/** What an alert has in common with its repeats on the same machine. */
export function subjectOf({ kind, place }: Alert): string {
  return `${kind}/${place ?? ''}`;
}

export function covers({ subject }: Silence, alert: Alert): boolean {
  return subject === null || subject === subjectOf(alert);
}

export function isInForce({ until }: Silence, now: Instant): boolean {
  return until === null || until > now;
}

const parse = (text: string | null): Silence[] => JSON.parse(text ?? '[]') as Silence[];

/** A silence that has ended stays until the notifier has told of what is still active. */
export class SilenceStore {
  constructor(private readonly bus: Bus) {}

  async of(machine: string): Promise<Silence[]> {
    return parse(await this.bus.redis.hget(ALERT_KEYS.silences(this.bus.partitions.of(machine)), machine));
  }

  async outOfService(machine: string): Promise<Silence | undefined> {
    return (await this.of(machine)).find(({ subject, until }) => subject === null && until === null);
  }

  /** Replaces any other of the same subject. */
  begin(machine: string, silence: Silence): Promise<void> {
    return this.change(machine, (all) => [
      ...all.filter(({ subject }) => subject !== silence.subject),
      silence,
    ]);
  }

  end(machine: string, subject: string | null, now: Instant): Promise<void> {
    return this.change(machine, (all) =>
      all.map((silence) =>
        silence.subject === subject && isInForce(silence, now) ? { ...silence, until: now } : silence,
      ),
    );
  }

  forgetEnded(machine: string, by: Instant): Promise<void> {
    return this.change(machine, (all) => all.filter((silence) => isInForce(silence, by)));
  }

  private async change(machine: string, change: (all: Silence[]) => Silence[]): Promise<void> {
    const { bus } = this;
    const partition = bus.partitions.of(machine);
    const key = ALERT_KEYS.silences(partition);
    for (;;) {
      const text = await bus.redis.hget(key, machine);
      const changed = change(parse(text));
      const transaction = bus.transaction(partition).onlyIf(key, machine, text);
      if (changed.length > 0) transaction.add('HSET', key, machine, JSON.stringify(changed));
      else transaction.add('HDEL', key, machine);
      for (const id of await bus.redis.sunion(
        ALERT_KEYS.active(partition),
        ALERT_KEYS.unacknowledged(partition),
      )) {
        if (machineOfAlert(id) === machine) transaction.add('PUBLISH', ALERT_NEWS, id);
      }
      if (await transaction.commit()) return;
    }
  }
}
