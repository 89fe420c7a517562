import type { RouteTable } from '../route';

export const notificationRoutes = {} as const satisfies RouteTable;
