import { Injectable } from '@nestjs/common';
import { parseCookie, stringifySetCookie } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { SessionStore } from '@winch-twin/store';

/** Even a session in daily use ends after a year. */
const LIFE_S = 365 * 86_400;

@Injectable()
export class SessionCookie {
  constructor(private readonly sessions: SessionStore) {}

  async read({ headers }: FastifyRequest): Promise<string | undefined> {
    return headers.cookie === undefined ? undefined : parseCookie(headers.cookie)[await this.name()];
  }

  /** An empty value removes the cookie. */
  async write(reply: FastifyReply, value: string): Promise<void> {
    const { protocol, headers } = reply.request;
    // Behind a proxy, only the page's origin shows that the browser speaks https.
    const secure = protocol === 'https' || (headers.origin ?? '').startsWith('https:');
    const options = {
      httpOnly: true,
      sameSite: 'strict',
      path: '/',
      secure,
      maxAge: value ? LIFE_S : 0,
    } as const;
    reply.header('set-cookie', stringifySetCookie(await this.name(), value, options));
  }

  /** Browsers share cookies between a host's ports, so each system has a name of its own. */
  private async name(): Promise<string> {
    return `winch-twin-${await this.sessions.siteId()}`;
  }
}
