export * from './alert';
export * from './cycles/cycle';
export * from './detector';
export * from './finding';
export * from './review';
export { endUnwatched, isEnabled, type RuleStatus, ruleStatuses } from './rule-book';
export * from './sequencer';
export * from './clock-error';
export * from './presence';
