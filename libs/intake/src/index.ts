export type { Refused } from './arrival';
export * from './directory';
export * from './intake';
export * from './intake.module';
export * from './allowance';
