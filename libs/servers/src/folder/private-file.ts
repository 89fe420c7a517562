import { open, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { errorCode } from '../server-error';

export const DRAFT_SUFFIX = '.draft';

/** Writes a file for its owner only. After a power cut it is whole or absent. */
export async function writePrivateFile(
  path: string,
  content: string | AsyncIterable<Uint8Array>,
  draftPath = path + DRAFT_SUFFIX,
): Promise<void> {
  const draft = await open(draftPath, 'w', 0o600);
  try {
    await writeFile(draft, content);
    await draft.sync();
    await rename(draftPath, path);
  } catch (error) {
    await rm(draftPath, { force: true });
    throw error;
  } finally {
    await draft.close();
  }
  await syncFolder(dirname(path));
}

export async function syncFolder(path: string): Promise<void> {
  const folder = await open(path);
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
