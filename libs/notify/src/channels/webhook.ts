import { createHmac } from 'node:crypto';
import type { Channel } from './channel';
import { callHttp } from './http';

/** The time is signed with the body, so that a receiver can refuse a replay. */
export const sendWebhook: Channel<'webhook'> = ({ url, secret = '' }, notice, connect) => {
  const body = JSON.stringify(notice);
  const timestamp = String(Math.floor(Date.now() / 1000));
  return callHttp(url, connect, body, {
    'winch-twin-id': notice.id,
    'winch-twin-timestamp': timestamp,
    'winch-twin-signature': `sha256=${createHmac('sha256', secret).update(`${timestamp}.${body}`).digest('hex')}`,
  });
};
