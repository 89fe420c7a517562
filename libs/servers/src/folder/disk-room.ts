import { statfs } from 'node:fs/promises';
import { ServerError } from '../server-error';

/** About what one compaction of either server needs. */
const LEAST_FREE_MB = 20;

/** A full disk only shows as one server or the other failing, so a health report needs this to name the cause. */
export async function assertDiskHasRoom(folder: string): Promise<void> {
  const { bavail, bsize } = await statfs(folder);
  const freeMb = Math.floor((bavail * bsize) / 1e6);
  if (freeMb < LEAST_FREE_MB) {
    throw new ServerError(`The disk of the data folder is full (${freeMb} MB left). Free some space on it.`);
  }
}
