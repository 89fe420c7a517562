import { isoTime, type LinkView } from '@winch-twin/contract';
import { hashOfToken, newToken, type OneTimeLink } from '@winch-twin/store';

const LIFE_MS = 7 * 86_400_000;

/** The token stands after `#`, which a browser sends to no server and so to no log. */
export function newLink(): { stored: OneTimeLink; shown: LinkView } {
  const [token, expiresAt] = [newToken(), Date.now() + LIFE_MS];
  return {
    stored: { hash: hashOfToken(token), expiresAt },
    shown: { path: `/welcome#${token}`, expiresAt: isoTime(expiresAt) },
  };
}

export function opens(token: string, link: OneTimeLink | null): boolean {
  return link?.hash === hashOfToken(token) && Date.now() < link.expiresAt;
}
