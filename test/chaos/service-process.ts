import { type Run, startCli } from '../support/cli';
import { quietPort } from '../support/quiet-port';

const RESTART_MS = 200;

/** `winch-twin serve`, restarted whenever it ends, as an orchestrator would. */
export class ServiceProcess {
  /** What it said each time that it ended without being killed. */
  readonly crashes: string[] = [];
  private earlierLog = '';
  private run!: Run;
  private restart?: NodeJS.Timeout;
  private stopped = false;

  private constructor(
    readonly name: string,
    readonly httpPort: number,
    private readonly env: Record<string, string>,
  ) {}

  /** `name` is one service, or several with spaces between. */
  static async start(name: string, env: Record<string, string>, httpPort?: number) {
    const service = new ServiceProcess(name, httpPort ?? (await quietPort()), env);
    service.launch();
    return service;
  }

  /** Undefined unless it has finished starting and still runs. */
  get pid(): number | undefined {
    const { child, stderr } = this.run;
    return this.hasStarted(stderr) && child.exitCode === null && child.signalCode === null
      ? child.pid
      : undefined;
  }

  /** Of this run and the one before. */
  get log(): string {
    return this.earlierLog + this.run.stderr;
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.restart);
    this.run.child.kill('SIGKILL');
    await this.run.ended;
  }

  private hasStarted(stderr: string): boolean {
    return stderr.includes('"Started"');
  }

  private launch(): void {
    this.run = startCli(['serve', ...this.name.split(' '), '--http-port', `${this.httpPort}`], this.env);
    void this.run.ended.then(({ code, stderr }) => {
      this.earlierLog = stderr;
      if (code !== null && this.hasStarted(stderr)) this.crashes.push(stderr.slice(-2000));
      if (!this.stopped) this.restart = setTimeout(() => this.launch(), RESTART_MS);
    });
  }
}
