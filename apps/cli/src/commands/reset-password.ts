import type { Command } from 'commander';

export function defineResetPassword(program: Command): void {
  program.command('reset-password');
}
