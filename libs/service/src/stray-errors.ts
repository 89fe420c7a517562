import { Logger } from '@nestjs/common';

/**
 * Keeps this thread running through an error that nothing caught, such as a library's from a timer. Ending would
 * leave every machine unwatched for one connection's or job's fault, and going on is safe because all that is
 * stored changes in transactions. Answers with the function that undoes this.
 */
export function surviveStrayErrors(): () => void {
  const logger = new Logger('platform');
  const log = (error: unknown): void => logger.error({ err: error }, 'Went on after an unexpected error');
  process.on('uncaughtException', log).on('unhandledRejection', log);
  return () => process.off('uncaughtException', log).off('unhandledRejection', log);
}
