import type { Command } from 'commander';

export function defineWhatIf(program: Command): void {
  program.command('what-if');
}
