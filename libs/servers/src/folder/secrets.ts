import { randomBytes } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { readIfPresent, writePrivateFile } from './private-file';

function secretPath(folder: string, name: string): string {
  if (!/^[\w-]+$/.test(name)) throw new RangeError(`"${name}" cannot name a secret`);
  return join(folder, 'secrets', name);
}

export async function readSecret(folder: string, name: string): Promise<string | undefined> {
  return (await readIfPresent(secretPath(folder, name)))?.trim() || undefined;
}

/** Only for the holder of the folder's lock. */
export async function readOrCreateSecret(folder: string, name: string): Promise<string> {
  const kept = await readSecret(folder, name);
  if (kept) return kept;
  // Hexadecimal needs no quoting in a URL, a configuration file or a shell.
  const secret = randomBytes(24).toString('hex');
  await writeSecret(folder, name, secret);
  return secret;
}

/** Only for the holder of the folder's lock. */
export async function writeSecret(folder: string, name: string, secret: string): Promise<void> {
  const path = secretPath(folder, name);
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  await writePrivateFile(path, `${secret}\n`);
}
