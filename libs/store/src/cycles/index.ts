export * from './cycle-store';
