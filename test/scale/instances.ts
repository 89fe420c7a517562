import { type Run, startCli } from '../support/cli';
import { eventually } from '../support/eventually';
import { quietPort } from '../support/quiet-port';

export interface Instance {
  service: string;
  share: string;
  httpPort: number;
  mqttPort: number;
  run: Run;
}

/** Plays the orchestrator: one `winch-twin serve` process for each instance of a service. */
export class Instances {
  private readonly running = new Set<Instance>();

  constructor(private readonly env: Record<string, string>) {}

  async start(service: string, share = '0/1', ports?: { httpPort: number; mqttPort: number }) {
    const { httpPort, mqttPort } = ports ?? { httpPort: await quietPort(), mqttPort: await quietPort() };
    const run = startCli(
      ['serve', service, '--share', share, '--http-port', `${httpPort}`, '--mqtt-port', `${mqttPort}`],
      this.env,
    );
    const instance = { service, share, httpPort, mqttPort, run };
    this.running.add(instance);
    await eventually(async () => {
      if (run.code !== null) return;
      const response = await fetch(`http://127.0.0.1:${httpPort}/healthz`);
      if (!response.ok) throw new Error(`${service} is not ready: ${await response.text()}`);
    });
    if (run.code !== null) throw new Error(`${service} ended with ${run.code}:\n${run.stdout}${run.stderr}`);
    return instance;
  }

  startAll(service: string, count: number) {
    return Promise.all(Array.from({ length: count }, (_, index) => this.start(service, `${index}/${count}`)));
  }

  of(service: string) {
    return [...this.running].filter((instance) => instance.service === service);
  }

  async stop(instances: Iterable<Instance> = this.running, signal: NodeJS.Signals = 'SIGTERM') {
    const ends = [...instances].map((instance) => {
      this.running.delete(instance);
      instance.run.child.kill(signal);
      return instance.run.ended;
    });
    await Promise.all(ends);
  }

  logOf({ run }: Instance) {
    return run.stdout + run.stderr;
  }

  /** The end of every log, for when something has gone wrong. */
  get lastWords() {
    return [...this.running]
      .map((one) => `--- ${one.service} ${one.share}\n${this.logOf(one).slice(-1500)}`)
      .join('\n');
  }
}
