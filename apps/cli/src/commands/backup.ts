import type { Command } from 'commander';

export function defineBackup(program: Command): void {
  program.command('backup');
}
