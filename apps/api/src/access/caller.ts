import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Role } from '@winch-twin/contract';

export interface Caller {
  /** As it is shown beside what they did. */
  readonly name: string;
  readonly role: Role | 'machine';
}

export type KnownRequest = FastifyRequest & { caller?: Caller };

export const Who = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<KnownRequest>().caller,
);
