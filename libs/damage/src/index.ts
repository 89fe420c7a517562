export { Assessment } from './assessment';
export type { LoadSpectrum } from './counting/spectrum';
export type { Basis } from './curves/method';
export type { Due, DueStatus } from './forecast/due';
export { type Correction, learnCorrections } from './forecast/learning';
export type { Pace } from './forecast/pace';
export { whenCycled, whenRun, whenUsed } from './forecast/when';
export { checkLifeConstants } from './gauges/rating';
export { Ledger, type RebuildOptions, type Rebuilt } from './ledger/ledger';
export type { Rebuild } from './ledger/rebuild';
export type { LedgerChanges, LedgerRecord, ReadRecords } from './ledger/records';
export type { ReadHistory } from './ledger/recount';
export type { DamageCurve } from './life/damage-over-time';
export { damageInWords } from './life/damage-in-words';
export type * from './life/life';
export type { LifeOptions } from './life/read-life';
export { inspectRope, type RopeFindings, type RopeVerdict } from './rope-inspection';
export {
  checkMeterPace,
  checkTimeline,
  type Fitting,
  type HourMeterReading,
  type ModelVersion,
  type RopeChange,
  type Timeline,
  timelineOf,
} from './timeline';
export { type PartWhatIf, type Scenario, type SteadyLife, type WhatIf, whatIf } from './what-if';
