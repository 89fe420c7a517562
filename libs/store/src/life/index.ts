export * from './ledger-store';
