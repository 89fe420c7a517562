export { endpointOf } from './address-guard';
export { Courier, serverOf } from './courier';
export * from './jobs';
export type { Notice, Outcome } from './notice';
export * from './notifier-jobs.module';
export { admit, afterSummary, AT_REST, type Item, type Pace, summaryDueAt } from './pace';
export * from './routing';
export * from './wording';
