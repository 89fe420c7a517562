import { Argument, type Command } from 'commander';
import { SERVICE_NAMES, type ServiceName } from '../up/service-names';
import { addListenOptions } from './up';

export function defineServe(program: Command): void {
  const command = program
    .command('serve')
    .description('run some of the services, on a Redis and an InfluxDB of your own')
    .addArgument(new Argument('<service...>').choices(SERVICE_NAMES))
    .option('--share <index/count>', 'which of several instances this is, from 0 (default: 0/1)');
  addListenOptions(command).action(async (names: ServiceName[], flags: Record<string, unknown>) =>
    (await import('../up/serve')).serve(names, flags),
  );
}
