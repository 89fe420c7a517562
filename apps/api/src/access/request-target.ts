import type { FastifyRequest } from 'fastify';
import { API_BASE } from '@winch-twin/contract';

export function isWrite({ method }: FastifyRequest): boolean {
  return method !== 'GET' && method !== 'HEAD';
}

/** As the contract writes it. */
export function routeOf({ method, routeOptions: { url = '' } }: FastifyRequest): string {
  return `${method} ${url.slice(API_BASE.length).replace(/:(\w+)/g, '{$1}')}`;
}

/** Under any other path, `id` names something else. */
export function machineInPath({ routeOptions, params }: FastifyRequest): string | undefined {
  return routeOptions.url?.startsWith(`${API_BASE}/machines/:id`) ? (params as { id: string }).id : undefined;
}
