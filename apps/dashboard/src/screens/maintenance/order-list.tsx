import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { WorkOrderView } from '@winch-twin/contract';
import { useDirectory } from '../../api/directory';
import { inForceUnit } from '../../format/figures';
import { date, dateTime } from '../../format/times';
import { serverNow } from '../../live/clock';
import { useForceUnit } from '../../shell/preferences';
import { useMay } from '../../shell/session';
import { Badge } from '../../ui/tone';
import { Simulated } from '../machine/simulated';
import { ChangeOrder } from './change-order';
import { CompleteOrder } from './complete-order';
import type { OfOrder } from './of-order';

export function isDue({ status, dueAt }: WorkOrderView): boolean {
  return status === 'open' && Date.parse(dueAt) <= serverNow();
}

export function OrderList({ orders }: { orders: readonly WorkOrderView[] }): ReactNode {
  const directory = useDirectory();
  return (
    <ul className="rows">
      {orders.map((order) => (
        <OrderRow key={order.id} order={order} machine={directory.of(order.machine)} />
      ))}
    </ul>
  );
}

function storyOf({ order, machine: { timeZone } }: OfOrder): string {
  const { completion: done, cancellation: dropped, plannedAt, dueAt, assignee, stop, assumed } = order;
  const pieces = done
    ? [
        `Done ${dateTime(done.at, timeZone)} by ${done.by}`,
        done.replaced && 'new part fitted',
        done.serial,
        done.findings && `“${done.findings}”`,
        ...(done.rope?.reasons ?? []),
      ]
    : dropped
      ? [`Cancelled ${dateTime(dropped.at, timeZone)} by ${dropped.by ?? 'the planner'}`, dropped.reason]
      : [
          plannedAt !== dueAt && `Planned for ${dateTime(plannedAt, timeZone)}`,
          stop && 'Shares a stop with other work',
          assignee && `Given to ${assignee}`,
          assumed && 'The interval is assumed',
        ];
  return pieces.filter(Boolean).join(' · ');
}

function OrderRow({ order, machine }: OfOrder): ReactNode {
  const unit = useForceUnit();
  const mayWork = useMay('operator');
  const open = order.status === 'open';
  const tone = open && order.cause === 'discard' ? 'critical' : isDue(order) ? 'warning' : undefined;
  return (
    <li className="entry" data-tone={tone}>
      <div>
        <div className="row">
          <b>{order.title}</b>
          {open && (
            <Badge tone={tone}>
              {isDue(order) ? 'Due since' : 'Due'} {date(order.dueAt, machine.timeZone)}
            </Badge>
          )}
          {order.completion?.rope?.verdict === 'discard' && <Badge tone="critical">Discard the rope</Badge>}
        </div>
        <div className="row">
          <Link href={`/machines/${machine.id}/life`}>{machine.name}</Link>
          <Simulated machine={machine} />
        </div>
        <p className="quiet">{inForceUnit(order.reason, unit)}</p>
        <small>{storyOf({ order, machine })}</small>
      </div>
      {open && mayWork && (
        <div className="row">
          <CompleteOrder order={order} machine={machine} />
          <ChangeOrder order={order} machine={machine} />
        </div>
      )}
    </li>
  );
}
