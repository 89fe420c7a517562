export * from './access-changes';
export * from './account-store';
export * from './api-token-store';
export * from './audit-store';
export * from './session-store';
export * from './sign-in-limiter';
