import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

export const MAIN = resolve(process.env.WINCH_TWIN_DIST ?? 'dist', 'cli/main.mjs');

export interface Run {
  child: ChildProcess;
  stdout: string;
  stderr: string;
  /** Null while it runs, or when a signal ended it. */
  code: number | null;
  ended: Promise<Run>;
}

/** The developer's own settings must not reach a test, apart from where programs are cached. */
function cleanEnvironment() {
  return Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !name.startsWith('WINCH_TWIN_') || name === 'WINCH_TWIN_CACHE',
    ),
  );
}

export function startProgram(
  path: string,
  args: string[],
  env: Record<string, string> = {},
  input: 'ignore' | 'pipe' = 'ignore',
): Run {
  const child = spawn(path, args, {
    env: { ...cleanEnvironment(), ...env },
    stdio: [input, 'pipe', 'pipe'],
  });
  const run: Run = {
    child,
    stdout: '',
    stderr: '',
    code: null,
    ended: once(child, 'close').then(([code]) => Object.assign(run, { code })),
  };
  child.stdout.setEncoding('utf8').on('data', (text) => (run.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (run.stderr += text));
  return run;
}

export function startCli(args: string[], env?: Record<string, string>): Run {
  return startProgram(process.execPath, [MAIN, ...args], env);
}

/** Runs the built `winch-twin` command to its end. */
export function cli(args: string[], env?: Record<string, string>): Promise<Run> {
  return startCli(args, env).ended;
}
