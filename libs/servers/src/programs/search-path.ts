import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

/** Every file of this name on PATH, in PATH's order. */
export function onPath(command: string): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => resolve(folder, command)).filter((path) => existsSync(path));
}
