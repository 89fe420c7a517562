export { backUp } from './back-up';
export type { Contents } from './contents';
export { inspect, restore } from './restore';
export type { Servers, Watcher } from './servers';
