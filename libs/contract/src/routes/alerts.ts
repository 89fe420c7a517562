import { z } from 'zod';
import { type Alert, ALERT_KINDS, SEVERITIES } from '@winch-twin/detection';
import type { RouteTable } from '../route';
import { isoTime, note, pageOf, pageQuery, utcTime } from '../shapes';

export const alertSchema = z.object({
  id: z.string(),
  machine: z.string(),
  kind: z.enum(ALERT_KINDS),
  place: z.string().nullable().describe('Where it slips, which sensor or which part'),
  severity: z.enum(SEVERITIES),
  raisedAt: utcTime,
  clearedAt: utcTime.nullable(),
  acknowledgedAt: utcTime.nullable(),
  acknowledgedBy: z.string().nullable(),
  note: z.string().nullable(),
  peak: z.number(),
  unit: z.string(),
  message: z.string(),
});

export type AlertView = z.infer<typeof alertSchema>;

interface Handled {
  readonly acknowledgement?:
    { readonly at: number; readonly by: string; readonly note?: string | undefined } | undefined;
}

/** An alert as the routes and `analyze` give it. */
export function alertView({ acknowledgement, ...alert }: Alert & Handled): AlertView {
  return {
    id: alert.id,
    machine: alert.machine,
    kind: alert.kind,
    place: alert.place ?? null,
    severity: alert.severity,
    raisedAt: isoTime(alert.raisedAt),
    clearedAt: alert.active ? null : isoTime(alert.until),
    acknowledgedAt: acknowledgement ? isoTime(acknowledgement.at) : null,
    acknowledgedBy: acknowledgement?.by ?? null,
    note: acknowledgement?.note ?? null,
    peak: alert.peak,
    unit: alert.unit,
    message: alert.message,
  };
}

export const alertRoutes = {
  'GET /alerts': {
    summary: 'List alerts, newest first',
    access: 'viewer',
    query: pageQuery.extend({
      machine: z.string().optional(),
      kind: z.enum(ALERT_KINDS).optional(),
      severity: z.enum(SEVERITIES).optional(),
      state: z
        .enum(['open', 'active', 'unacknowledged'])
        .optional()
        .describe('`open` is either of the other two'),
    }),
    answer: pageOf(alertSchema),
  },
  'GET /alerts/{id}': { summary: 'One alert', access: 'viewer', answer: alertSchema },
  'POST /alerts/{id}/acknowledge': {
    summary: 'Acknowledge an alert. A rise in severity needs a new acknowledgement',
    access: 'operator',
    body: z.strictObject({ note: note.optional() }),
    answer: alertSchema,
  },
} as const satisfies RouteTable;
