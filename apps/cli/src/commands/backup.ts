import type { Command } from 'commander';

type Flags = Record<string, unknown>;

export function defineBackup(program: Command): void {
  program
    .command('backup')
    .description('save everything stored in one archive, while the system runs or not')
    .argument('<file>')
    .option('--data <folder>', 'the data folder of the system (default: winch-twin-data)')
    .action(async (path: string, flags: Flags) => (await import('../backup/backup')).backup(path, flags));

  program
    .command('restore')
    .description('make a new data folder from a backup')
    .argument('<file>')
    .option('--data <folder>', 'a new or empty folder (default: winch-twin-data)')
    .action(async (path: string, flags: Flags) => (await import('../backup/restore')).restore(path, flags));
}
