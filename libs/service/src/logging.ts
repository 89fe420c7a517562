import type { DynamicModule } from '@nestjs/common';
import { LoggerModule } from 'nestjs-pino';
import { destination, stdTimeFunctions } from 'pino';
import type { Settings } from './settings';

/** JSON lines on standard error. A terminal gets warnings only, so that the address to open stays in sight. */
export function loggingModule({ logLevel }: Settings): DynamicModule {
  const options = {
    level: logLevel ?? (process.stderr.isTTY ? 'warn' : 'info'),
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level: string) => ({ level }) },
  };
  // No logger for each request: addresses and headers can hold tokens, and failures are logged where they are handled.
  return LoggerModule.forRoot({ pinoHttp: [options, destination(2)], forRoutes: [] });
}
