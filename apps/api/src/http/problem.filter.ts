import { STATUS_CODES } from 'node:http';
import {
  type ArgumentsHost,
  Catch,
  type ExceptionFilter,
  HttpException,
  HttpStatus,
  Logger,
} from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { isRedisOutage, NotStored } from '@winch-twin/bus';
import type { Problem } from '@winch-twin/contract';
import { HistoryUnavailable } from '@winch-twin/history';
import { InputError } from '@winch-twin/telemetry';

const RETRY_AFTER_S = 5;

/** Answers every failure with an RFC 9457 problem document. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  private readonly logger = new Logger('api');

  catch(error: unknown, host: ArgumentsHost): void {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const [status, detail] = explain(error) ?? this.unexpected(error, reply);
    if (reply.raw.headersSent) return void reply.raw.destroy();
    const problem: Problem = { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, detail };
    if (status === HttpStatus.UNAUTHORIZED) reply.header('www-authenticate', 'Bearer');
    if (status === HttpStatus.SERVICE_UNAVAILABLE) reply.header('retry-after', RETRY_AFTER_S);
    reply.status(status).type('application/problem+json').send(JSON.stringify(problem));
  }

  private unexpected(error: unknown, { request }: FastifyReply): [number, string] {
    this.logger.error(
      { err: error, method: request.method, route: request.routeOptions.url },
      'A request failed',
    );
    return [
      HttpStatus.INTERNAL_SERVER_ERROR,
      "This is a fault in winch-twin. The server's log has the details.",
    ];
  }
}

function explain(error: unknown): [status: number, detail: string] | undefined {
  if (error instanceof InputError) return [HttpStatus.BAD_REQUEST, error.message];
  if (error instanceof HttpException) return [error.getStatus(), error.message];
  if (error instanceof NotStored || error instanceof HistoryUnavailable)
    return [HttpStatus.SERVICE_UNAVAILABLE, error.message];
  if (isRedisOutage(error))
    return [HttpStatus.SERVICE_UNAVAILABLE, 'Redis is not available. Try again shortly.'];
  return undefined;
}
