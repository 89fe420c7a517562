import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Intake } from '@winch-twin/intake';
import { ListeningStore } from '@winch-twin/store';

const BEAT_MS = 1000;

/** Tells the twin that machines could be heard, so that it does not blame them for our own silence. */
@Injectable()
export class Heartbeat implements OnApplicationBootstrap, OnModuleDestroy {
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly listening: ListeningStore,
    private readonly intake: Intake,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    await this.listening.restart(Date.now());
    this.timer = setInterval(() => {
      // A beat that fails is itself the news: the mark lapses.
      if (!this.intake.stalled) this.listening.keepUp(Date.now()).catch(() => undefined);
    }, BEAT_MS);
  }

  onModuleDestroy(): void {
    clearInterval(this.timer);
  }
}
