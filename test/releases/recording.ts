import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { cli } from '../support/cli';

/** What a release offered, and what it answered about the data beside this file. */
export interface Recording {
  /** By command. */
  flags: Record<string, string[]>;
  openApi: { paths: object };
  /** By the path of a GET. */
  answers: Record<string, unknown>;
  tokens: { machine: string; viewer: string; feed: string };
}

export const PASSWORD = 'the password of the release tests';

export function filesOf(format: number | string) {
  const folder = `test/releases/format-${format}`;
  return {
    folder,
    data: `${folder}/data.tar.gz`,
    backup: `${folder}/site.backup`,
    recording: `${folder}/recording.json.gz`,
  };
}

export function readRecording(format: number): Recording {
  return JSON.parse(gunzipSync(readFileSync(filesOf(format).recording)).toString());
}

/** Each command's flags, as its help lists them. */
export async function flagsOf(commands: string[]) {
  const flags: Recording['flags'] = {};
  for (const command of commands) {
    const { stdout } = await cli([command, '--help']);
    flags[command] = [...stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, flag]) => flag);
  }
  return flags;
}
