import type { RouteTable } from '../route';

export const peopleRoutes = {} as const satisfies RouteTable;
