export type * from './machine';
export type * from './operating-point';
export type * from './wearing-part';
