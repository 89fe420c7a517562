import type { AlertView, DeliveryView } from '@winch-twin/contract';
import type { Severity } from '@winch-twin/detection';

/** What a channel carries. Webhooks and MQTT get it as JSON. */
export interface Notice {
  readonly format: 1;
  /** The same in every attempt, so that a receiver can drop repeats. */
  readonly id: string;
  readonly event: DeliveryView['event'];
  readonly severity: Severity;
  readonly title: string;
  readonly text: string;
  readonly alert?: AlertView;
  readonly summary?: Readonly<Record<Severity, number>>;
}

export type Outcome =
  { readonly ok: true } | { readonly ok: false; readonly error: string; readonly retry: boolean };
