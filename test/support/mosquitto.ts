import { writeFile } from 'node:fs/promises';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { type Run, startProgram } from './cli';
import { eventually } from './eventually';
import { obtainProgram } from './programs';

/** A broker on loopback that lets anyone in. Its other settings are the defaults, but for `lines`. */
export async function startMosquitto(folder: string, port: number, lines: string[] = []): Promise<Run> {
  const file = join(folder, `mosquitto-${port}.conf`);
  const ours = [`user ${userInfo().username}`, 'allow_anonymous true', `listener ${port} 127.0.0.1`];
  await writeFile(file, [...ours, ...lines, ''].join('\n'));
  const { path, env } = await obtainProgram('mosquitto');
  const run = startProgram(path, ['-c', file], env);
  await eventually(() => {
    if (run.code === null && !run.stderr.includes(' running')) throw new Error('Mosquitto did not start.');
  });
  if (run.code !== null) throw new Error(`Mosquitto ended:\n${run.stderr}`);
  return run;
}
