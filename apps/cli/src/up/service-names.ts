export const SERVICE_NAMES = ['api', 'ingest', 'historian', 'twin', 'fatigue', 'planner'] as const;

export type ServiceName = (typeof SERVICE_NAMES)[number];
