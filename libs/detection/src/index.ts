export * from './alert';
export * from './detector';
export * from './finding';
export * from './review';
export * from './sequencer';
export * from './clock-error';
export * from './presence';
