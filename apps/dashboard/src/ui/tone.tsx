import type { ReactNode } from 'react';
import type { AlertView } from '@winch-twin/contract';
import { Icon } from './icon';

/** How abnormal something is. The normal has no tone, and so no colour. */
export type Tone = AlertView['severity'];

export function toneAbove(value: number | undefined, warning: number, critical: number): Tone | undefined {
  if (value === undefined) return undefined;
  return value > critical ? 'critical' : value > warning ? 'warning' : undefined;
}

interface Toned {
  tone?: Tone | null | undefined;
  children: ReactNode;
}

/** Each tone has its own shape, so that colour is never the only signal. */
export function Badge({ tone, children }: Toned): ReactNode {
  return (
    <span className="badge" data-tone={tone}>
      {tone && <Icon name={tone} />}
      {children}
    </span>
  );
}

export function Notice({ tone, children }: Toned): ReactNode {
  return (
    <div className="notice" data-tone={tone} role={tone === 'critical' ? 'alert' : 'status'}>
      <Icon name={tone ?? 'check'} />
      <div>{children}</div>
    </div>
  );
}

/** It repeats a figure that stands beside it, so screen readers pass it over. */
export function Bar({ share = 0, tone }: { share: number | undefined; tone?: Tone | undefined }): ReactNode {
  return (
    <span className="bar" data-tone={tone} aria-hidden>
      <span style={{ width: `${Math.min(1, Math.max(0, share)) * 100}%` }} />
    </span>
  );
}
