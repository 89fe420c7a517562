import type { RouteTable } from '../route';

export const maintenanceRoutes = {} as const satisfies RouteTable;
