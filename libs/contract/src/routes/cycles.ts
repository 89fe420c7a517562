import type { RouteTable } from '../route';

export const cycleRoutes = {} as const satisfies RouteTable;
