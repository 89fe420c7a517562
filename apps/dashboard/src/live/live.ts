import { useEffect } from 'react';
import type { MachineNow, ServerEvents } from '@winch-twin/contract';
import { send } from '../api/client';
import { queries, renew } from '../api/queries';
import { Cell, useCell } from './cell';
import { serverNow, setServerTime, useNow } from './clock';
import { keepLink } from './link';
import { type Heard, type Reading, readingOf } from './reading';

const USUAL_VALIDITY_S = 10;
const FLEET_REST_MS = 3000;

export const link = new Cell<'connecting' | 'live' | 'lost'>('connecting');
const heard = new Map<string, Cell<Heard | undefined>>();

export function heardOf(id: string): Cell<Heard | undefined> {
  const cell = heard.get(id) ?? new Cell<Heard | undefined>(undefined);
  heard.set(id, cell);
  return cell;
}

const HANDLERS: { [Name in keyof ServerEvents]: (data: ServerEvents[Name]) => void } = {
  ping: ({ now }) => setServerTime(Date.parse(now)),
  state(machine) {
    const cell = heardOf(machine.id);
    const last = cell.get();
    cell.set({ machine, at: last && last.machine.state?.ts === machine.state?.ts ? last.at : serverNow() });
  },
  alert() {
    renew('GET /alerts');
    renew('GET /machines', FLEET_REST_MS);
  },
  'work-order'() {
    renew('GET /work-orders');
    renew('GET /next-work', FLEET_REST_MS);
  },
};

/** Holds the page's one live link. With a machine in view it brings that one's states, ten times as often. */
export function useLiveLink(machineInView: string | undefined): void {
  useEffect(
    () =>
      keepLink({
        async open(signal) {
          const { body } = await send('GET /events', { query: { states: machineInView } }, { signal });
          return body ?? new Blob().stream();
        },
        onEvent: (name, data) => HANDLERS[name as keyof ServerEvents]?.(data as never),
        onLive() {
          // Events are not kept, so whatever happened without a link has to be asked for.
          if (link.get() === 'lost') void queries.invalidateQueries();
          else renew('GET /alerts');
          link.set('live');
        },
        onLost: () => link.set('lost'),
      }),
    [machineInView],
  );
}

export function useReading(machine: MachineNow & { maxGap?: number }): Reading {
  return readingOf(machine, useCell(heardOf(machine.id)), {
    now: useNow(),
    linked: useCell(link) !== 'lost',
    validS: machine.maxGap ?? USUAL_VALIDITY_S,
  });
}
