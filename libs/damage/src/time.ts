import type { Instant } from '@winch-twin/telemetry';

export const SECONDS_PER_HOUR = 3600;
export const HOUR = 1000 * SECONDS_PER_HOUR;
export const DAY = 24 * HOUR;

/** Hours and days are numbered from 1970, in UTC. */
export const hourOf = (time: Instant): number => Math.floor(time / HOUR);
export const dayOf = (time: Instant): number => Math.floor(time / DAY);

export const isoTime = (time: Instant): string => new Date(time).toISOString();
