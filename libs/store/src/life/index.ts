export * from './ledger-store';
export * from './lesson-store';
export * from './rated-models';
export type { Upkeep, UpkeepEntry } from './upkeep';
