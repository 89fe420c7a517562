import type { Bus } from '@winch-twin/bus';
import type { Instant } from '@winch-twin/telemetry';
import { siteKey } from './keys';

const KEY = siteKey('listening-since');
const LAPSES_AFTER_MS = 5000;

/** Since when ingest has been able to hear machines without a break. Silence before that is our own. */
export class ListeningStore {
  constructor(private readonly bus: Bus) {}

  async since(): Promise<Instant | undefined> {
    const text = await this.bus.redis.get(KEY);
    return text === null ? undefined : Number(text);
  }

  async interrupt(): Promise<void> {
    await this.bus.redis.del(KEY);
  }

  async keepUp(now: Instant): Promise<void> {
    if (!(await this.bus.redis.pexpire(KEY, LAPSES_AFTER_MS)))
      await this.bus.redis.set(KEY, now, 'PX', LAPSES_AFTER_MS);
  }
}
