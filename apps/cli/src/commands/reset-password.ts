import type { Command } from 'commander';
import { addTargetOptions, type TargetOptions } from '../client/target-options';

export function defineResetPassword(program: Command): void {
  const command = program
    .command('reset-password')
    .description('print a one-time link that sets a new password')
    .argument('<name>', "the account's name");
  addTargetOptions(command).action(async (name: string, options: TargetOptions) =>
    (await import('../people/reset-password')).resetPassword(name, options),
  );
}
