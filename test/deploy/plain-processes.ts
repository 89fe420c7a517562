import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MAIN, type Run, startProgram } from '../support/cli';
import { eventually } from '../support/eventually';
import { obtainProgram } from '../support/programs';
import { quietPort } from '../support/quiet-port';

export interface Container {
  /** Its service's name, which is also its host name. */
  name: string;
  command: string[];
  env: Record<string, string>;
  /** A command that succeeds once it is ready. */
  probe: string[];
  /** Mounted files, by their path in the container. */
  files: Record<string, string>;
  volumes: string[];
}

const CONTAINER_PATH = /(?<![\w/])\/(run\/secrets|opt\/servers|var\/lib\/influxdb|data)\b/g;

/**
 * Runs containers' commands without a container engine. Only paths and addresses change: each container gets a
 * folder for its mounts, and loopback ports in place of its own network.
 */
export class PlainProcesses {
  readonly started: { name: string; httpPort: number; mqttPort: number; run: Run }[] = [];

  private constructor(
    private readonly folder: string,
    private readonly serverPorts: Record<string, number>,
    private readonly serverEnv: Record<string, string>,
  ) {}

  static async in(folder: string) {
    const programs = [await obtainProgram('redis-server'), await obtainProgram('influxd')];
    const ports = { 6379: await quietPort(), 8086: await quietPort(), 8088: await quietPort() };
    return new PlainProcesses(folder, ports, {
      PATH: [...programs.map(({ path }) => dirname(path)), dirname(process.execPath), process.env.PATH].join(
        ':',
      ),
      LD_LIBRARY_PATH: programs.flatMap(({ env }) => env.LD_LIBRARY_PATH ?? []).join(':'),
    });
  }

  onLoopback(text: string) {
    return text
      .replace(/\b(redis|influxdb)(?=:\d)|0\.0\.0\.0/g, '127.0.0.1')
      .replace(/\b(6379|8086|8088)\b/g, (port) => `${this.serverPorts[port]}`);
  }

  /** Resolves once the container's own probe succeeds. */
  async start(container: Container, ports?: { httpPort: number }) {
    const [httpPort, mqttPort] = [ports?.httpPort ?? (await quietPort()), await quietPort()];
    const ordinal = this.started.filter(({ name }) => name === container.name).length;
    const root = join(this.folder, `${container.name}-${ordinal}`);
    const local = (text: string) =>
      this.onLoopback(text)
        .replace(/\b8080\b/, `${httpPort}`)
        .replace(CONTAINER_PATH, (path) => root + path)
        .replace('/app/dist/cli/main.mjs', MAIN);
    for (const volume of container.volumes) mkdirSync(root + volume, { recursive: true });
    for (const [path, text] of Object.entries(container.files)) {
      mkdirSync(dirname(root + path), { recursive: true });
      writeFileSync(root + path, local(text));
    }
    const env = {
      ...this.serverEnv,
      WINCH_TWIN_HTTP_PORT: `${httpPort}`,
      WINCH_TWIN_MQTT_PORT: `${mqttPort}`,
      ...Object.fromEntries(Object.entries(container.env).map(([name, value]) => [name, local(value)])),
    };
    const execute = ([program, ...args]: string[]) => startProgram(program, args.map(local), env);
    const run = execute(container.command);
    this.started.push({ name: container.name, httpPort, mqttPort, run });
    const failure = () => new Error(`${container.name} is not ready:\n${run.stdout}${run.stderr}`);
    await eventually(async () => {
      if (run.code === null && (await execute(container.probe).ended).code !== 0) throw failure();
    });
    if (run.code !== null) throw failure();
  }

  /** Answers with the exit codes, the last started first. */
  async stop() {
    const codes: (number | null)[] = [];
    for (const { run } of this.started.splice(0).reverse()) {
      run.child.kill('SIGTERM');
      codes.push((await run.ended).code);
    }
    return codes;
  }
}
