import type { ReactNode } from 'react';
import { Icon } from './icon';

export function Download({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <a className="button" href={href} download>
      <Icon name="download" /> {children}
    </a>
  );
}
