import type { RouteTable } from '../route';

export const lifeRoutes = {} as const satisfies RouteTable;
