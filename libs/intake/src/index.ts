export type { Message, Refused } from './arrival';
export * from './directory';
export * from './directory.module';
export * from './intake';
export * from './intake.module';
export * from './allowance';
