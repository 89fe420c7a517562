import { siteKey } from '../keys';

export const NOTIFICATION_KEYS = {
  channels: siteKey('notification-channels'),
  /** The settings and the last heartbeat. */
  site: siteKey('notification-site'),
  paces: siteKey('notification-paces'),
  pause: (channel: string) => siteKey(`notification-pause:${channel}`),
  deliveries: siteKey('deliveries'),
  deliveriesByTime: siteKey('deliveries-by-time'),
  /** Says that a notice has been dealt with, whether it went out by itself or joined a summary. */
  mark: (notice: string) => siteKey(`notice:${notice}`),
} as const;
