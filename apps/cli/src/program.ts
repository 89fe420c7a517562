import { Command } from 'commander';
import { version } from '../../../package.json';
import { defineAnalyze } from './commands/analyze';
import { defineCheck } from './commands/check';
import { defineImport } from './commands/import';
import { defineReplay } from './commands/replay';
import { defineServe } from './commands/serve';
import { defineSimulate } from './commands/simulate';
import { defineWhatIf } from './commands/what-if';
import { defineResetPassword } from './commands/reset-password';
import { defineBackup } from './commands/backup';
import { defineUp } from './commands/up';

/** Each file under commands/ holds a command's arguments only, and loads its work when it is run. */
const COMMANDS = [
  defineUp,
  defineCheck,
  defineAnalyze,
  defineImport,
  defineReplay,
  defineSimulate,
  defineWhatIf,
  defineResetPassword,
  defineBackup,
  defineServe,
];

export function createProgram(): Command {
  const program = new Command('winch-twin')
    .description('A digital twin for winches')
    .version(version)
    .showSuggestionAfterError()
    .exitOverride();
  for (const define of COMMANDS) define(program);
  return program;
}
