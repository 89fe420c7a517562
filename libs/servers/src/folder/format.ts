import { chmod, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode, ServerError } from '../server-error';
import { DRAFT_SUFFIX, readIfPresent, writePrivateFile } from './private-file';

/** Format 2 only adds to format 1, so a folder is brought up to it by its stamp alone. */
const FORMAT = 2;
export const STAMP = 'winch-twin.json';

/** What a fresh volume, a file manager or our own interrupted first start leaves in an otherwise empty folder. */
const HARMLESS = new Set(['lost+found', '.DS_Store', STAMP + DRAFT_SUFFIX]);

/** Stamps an empty folder as ours. Any other is refused untouched, unless this version understands it. */
export async function claimFolder(path: string): Promise<void> {
  const stamp = await readIfPresent(join(path, STAMP));
  if (stamp === undefined) return stampEmptyFolder(path);
  const format = formatOf(stamp);
  if (format === undefined) {
    throw new ServerError(
      `${join(path, STAMP)} is damaged, so the format of the data is unknown; put back a copy of that file, or choose another folder with --data.`,
    );
  }
  if (format > FORMAT) {
    throw new ServerError(
      `The data folder ${path} has format ${format}, from a newer winch-twin than this one (format ${FORMAT}), and was left untouched; upgrade winch-twin.`,
    );
  }
  if (format < FORMAT) await writeStamp(path);
}

function writeStamp(path: string): Promise<void> {
  return writePrivateFile(join(path, STAMP), `${JSON.stringify({ format: FORMAT })}\n`);
}

function formatOf(stamp: string): number | undefined {
  try {
    const { format } = JSON.parse(stamp) as { format: number };
    return Number.isInteger(format) && format >= 1 ? format : undefined;
  } catch {
    return undefined;
  }
}

export async function isDataFolder(path: string): Promise<boolean> {
  return (await readIfPresent(join(path, STAMP))) !== undefined;
}

export async function contentsOf(path: string): Promise<string[]> {
  return (await readdir(path)).filter((name) => !HARMLESS.has(name));
}

async function stampEmptyFolder(path: string): Promise<void> {
  if ((await contentsOf(path)).length > 0) {
    throw new ServerError(
      `${path} holds other files and is not a winch-twin data folder; choose a new or empty folder with --data.`,
    );
  }
  await writeStamp(path);
  await makePrivate(path);
}

export async function makePrivate(path: string): Promise<void> {
  await chmod(path, 0o700).catch((error: unknown) => {
    // A mounted volume may belong to somebody else. What we put in it is private all the same.
    if (errorCode(error) !== 'EPERM') throw error;
  });
}
