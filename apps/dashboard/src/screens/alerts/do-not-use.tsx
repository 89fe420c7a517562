import type { ReactNode } from 'react';
import { Notice } from '../../ui/tone';
import { isStandingDiscard, useOpenAlerts } from './open-alerts';

/** The discarded ropes of one machine, or of all. It goes above everything else on a screen. */
export function DoNotUse({ machine }: { machine: string | undefined }): ReactNode {
  return useOpenAlerts(machine)
    .data?.filter(isStandingDiscard)
    .map(({ id, message }) => (
      <Notice key={id} tone="critical">
        <b>{message}</b>
      </Notice>
    ));
}
