import { open, readFile, rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import { errorCode } from '../server-error';

export const DRAFT_SUFFIX = '.draft';

/** Writes a file for its owner only. After a power cut it is whole or absent. */
export async function writePrivateFile(path: string, content: string): Promise<void> {
  const draft = await open(path + DRAFT_SUFFIX, 'w', 0o600);
  try {
    await draft.writeFile(content);
    await draft.sync();
  } finally {
    await draft.close();
  }
  await rename(path + DRAFT_SUFFIX, path);
  const folder = await open(dirname(path));
  await folder.sync().finally(() => folder.close());
}

export function isAbsent(error: unknown): boolean {
  return errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR';
}

export async function readIfPresent(path: string): Promise<string | undefined> {
  try {
    return await readFile(path, 'utf8');
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw error;
  }
}
