import { applyDecorators, Catch, UseFilters } from '@nestjs/common';
import { type CustomTransportStrategy, EventPattern, Server } from '@nestjs/microservices';
import { isObservable, lastValueFrom, type Observable, throwError } from 'rxjs';

/** Nest would log a handler's error and replace it. Here the transport decides what a failure means. */
@Catch()
class LeaveToTransport {
  catch(error: unknown): Observable<never> {
    return throwError(() => error);
  }
}

export function Handles(pattern: string): MethodDecorator {
  return applyDecorators(EventPattern(pattern), UseFilters(LeaveToTransport));
}

/** A Nest transport that waits for its handler, and so can acknowledge or commit afterwards. */
export abstract class Transport extends Server implements CustomTransportStrategy {
  on(): never {
    throw new Error('This transport has no events of its own.');
  }

  unwrap(): never {
    throw new Error('This transport does not hand out its connection.');
  }

  protected async dispatch(pattern: string, data: unknown, context: unknown): Promise<void> {
    const handler = this.messageHandlers.get(pattern);
    if (!handler) throw new Error(`No controller handles ${pattern}.`);
    const result: unknown = await handler(data, context);
    if (isObservable(result)) await lastValueFrom(result, { defaultValue: undefined });
  }
}
