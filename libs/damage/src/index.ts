export { Assessment } from './assessment';
export type { LoadSpectrum } from './counting/spectrum';
export type { Basis } from './curves/method';
export type { Due, DueStatus } from './forecast/due';
export { type Correction, learnCorrections } from './forecast/learning';
export type { Pace } from './forecast/pace';
export { whenCycled, whenRun, whenUsed } from './forecast/when';
export { checkLifeConstants } from './gauges/rating';
export type * from './life/life';
export type { LifeOptions } from './life/read-life';
export {
  checkTimeline,
  type Fitting,
  type HourMeterReading,
  type ModelVersion,
  type RopeChange,
  type Timeline,
  timelineOf,
} from './timeline';
