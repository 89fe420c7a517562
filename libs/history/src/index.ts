export * from './history';
export { HistoryUnavailable, PointsRefused } from './influx-server';
