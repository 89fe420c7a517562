export { HistoryUnsuitable } from './database';
export { type Band, BandBuilder, type Envelope } from './envelope';
export * from './history';
export { HistoryUnavailable, PointsRefused } from './influx-server';
export { HOUR_MS } from './rollups';
export { ALL_TIME } from './schema';
