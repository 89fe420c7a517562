import { once } from 'node:events';
import { constants, getPriority, setPriority } from 'node:os';
import { MessageChannel, type MessagePort, parentPort, Worker, workerData } from 'node:worker_threads';
import type { Type } from '@nestjs/common';
import type { Metric } from 'prom-client';
import { type RunningServices, runServices } from './run-services';
import type { Settings } from './settings';

const OUR_METRICS = 'winch_twin_';
/** Two threads with V8's own 48 MB each would crowd a small computer. */
const YOUNG_GENERATION_MB = 24;

const ANSWERS = {
  health: ({ health }: RunningServices) => health.report(),
  metrics: async ({ registry }: RunningServices) =>
    (await registry.getMetricsAsJSON()).filter(({ name }) => name.startsWith(OUR_METRICS)),
  stop: (services: RunningServices) => services.stop(),
};

type Question = keyof typeof ANSWERS;

/** The whole of a thread's entry file. The thread gives way to the main one. */
export async function runInThisThread(modules: readonly Type[]): Promise<void> {
  const services = await runServices(modules, workerData as Settings, { listens: false });
  // After the start, which a busy computer would draw out. Only on Linux does this apply to one thread alone.
  if (process.platform === 'linux')
    setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  parentPort?.on('message', ({ question, port }: { question: Question; port: MessagePort }) => {
    void ANSWERS[question](services).then((answer) => port.postMessage(answer));
  });
  parentPort?.postMessage('started');
}

/** Services in a second thread of this process. If that thread fails, the process does. */
export class ServiceThread {
  private constructor(private readonly worker: Worker) {}

  static async start(entry: URL, settings: Settings): Promise<ServiceThread> {
    const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB };
    const worker = new Worker(entry, { workerData: settings, resourceLimits });
    await once(worker, 'message');
    // It survives stray errors, so this is the thread's end, as from a lack of memory.
    worker.on('error', (error) => {
      console.error(error);
      process.exit(1);
    });
    return new ServiceThread(worker);
  }

  /** Has its own parts and metrics show in another thread's `/healthz` and `/metrics`. */
  async reportThrough({ health, registry }: RunningServices): Promise<void> {
    const [theirs, ours] = await Promise.all([health.report(), this.ask('health')]);
    for (const part of Object.keys(ours.parts).filter((name) => !(name in theirs.parts))) {
      health.watch(part, async () => {
        const { status, reason } = (await this.ask('health')).parts[part] ?? {};
        if (status !== 'up') throw new Error(reason);
      });
    }
    for (const { name } of await this.ask('metrics')) {
      const get = async (): Promise<unknown> =>
        (await this.ask('metrics')).find((each) => each.name === name);
      // A registry asks no more of a metric than these two.
      registry.registerMetric({ name, get } as unknown as Metric);
    }
  }

  async stop(): Promise<void> {
    await this.ask('stop');
    await this.worker.terminate();
  }

  private async ask<Q extends Question>(question: Q): Promise<Awaited<ReturnType<(typeof ANSWERS)[Q]>>> {
    const { port1, port2: port } = new MessageChannel();
    this.worker.postMessage({ question, port }, [port]);
    const [answer] = (await once(port1, 'message')) as [Awaited<ReturnType<(typeof ANSWERS)[Q]>>];
    port1.close();
    return answer;
  }
}
