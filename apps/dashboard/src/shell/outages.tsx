import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useCell } from '../live/cell';
import { link } from '../live/live';
import { Icon } from '../ui/icon';

interface Health {
  parts: Record<string, { status: 'up' | 'down'; reason?: string }>;
}

const LINK_WORDS = { connecting: 'Connecting', live: 'Live', lost: 'No link' };

export function LinkState(): ReactNode {
  const state = useCell(link);
  return (
    <span className="link-state" data-state={state}>
      {LINK_WORDS[state]}
    </span>
  );
}

/** Each part of the server that is down, with its reason. */
export function usePartsDown(): string[] {
  const { data } = useQuery({
    queryKey: ['health'],
    queryFn: async ({ signal }) => (await (await fetch('/healthz', { signal })).json()) as Health,
    refetchInterval: 5000,
  });
  return Object.entries(data?.parts ?? {})
    .filter(([, { status }]) => status === 'down')
    .map(([name, { reason }]) => (reason ? `${name} (${reason})` : name));
}

export function Outages(): ReactNode {
  const lost = useCell(link) === 'lost';
  const down = usePartsDown();
  if (!lost && down.length === 0) return null;
  return (
    <div className="outage" role="alert">
      <Icon name="warning" />
      {lost && <b>No link to the server. Nothing here is live. Reconnecting…</b>}
      {down.length > 0 && <span>Down on the server: {down.join(', ')}. Figures and alerts may be late.</span>}
    </div>
  );
}
