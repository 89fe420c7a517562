import type { Channel } from './channel';
import { callHttp } from './http';

const PRIORITY = { info: 3, warning: 4, critical: 5 } as const;
const QUIET = 2;

/** Published as JSON, so that nobody's text passes through a header. */
export const sendNtfy: Channel<'ntfy'> = ({ url, topic, secret }, notice, connect) => {
  const priority = notice.event === 'cleared' ? QUIET : PRIORITY[notice.severity];
  const message = `${notice.text}\n\nReference: ${notice.id}`;
  const body = JSON.stringify({ topic, title: notice.title, message, priority });
  return callHttp(url, connect, body, secret ? { authorization: `Bearer ${secret}` } : {});
};
