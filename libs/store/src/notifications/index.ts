export * from './silence-store';
