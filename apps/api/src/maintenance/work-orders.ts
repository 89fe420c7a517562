import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { Lives } from '@winch-twin/life';
import {
  cancelled,
  completed,
  isOpen,
  machineOfOrder,
  orderByHand,
  rescheduled,
  type WorkOrder,
  type WorkReport,
  type WorkRequest,
} from '@winch-twin/maintenance';
import { MaintenanceStore } from '@winch-twin/store';
import { MachineRegistry } from '../machines/registry';

export function found(order: WorkOrder | undefined): WorkOrder {
  if (!order) throw new NotFoundException('There is no work order with this id.');
  return order;
}

/** What people do with work orders. */
@Injectable()
export class WorkOrders {
  constructor(
    private readonly registry: MachineRegistry,
    private readonly store: MaintenanceStore,
    private readonly lives: Lives,
  ) {}

  async create(machineId: string, request: WorkRequest, by: string): Promise<WorkOrder> {
    const { current } = await this.registry.require(machineId);
    const saved = await this.store.update(machineId, (book) => ({
      orders: [orderByHand(book, current, request, { at: Date.now(), by })],
      replan: true,
    }));
    return found(saved?.orders[0]);
  }

  assign(id: string, assignee: string | null): Promise<WorkOrder> {
    return this.change(id, (order) => ({ ...order, assignee }));
  }

  reschedule(id: string, dueAt: number): Promise<WorkOrder> {
    return this.change(id, (order) => rescheduled(order, dueAt));
  }

  cancel(id: string, reason: string | null, by: string): Promise<WorkOrder> {
    return this.change(id, (order) => cancelled(order, { at: Date.now(), by, reason }), 'cancelled');
  }

  async complete(id: string, report: WorkReport, by: string): Promise<WorkOrder> {
    const complete = async (order: WorkOrder): Promise<WorkOrder> => {
      const [machine, at] = [await this.registry.require(order.machine), Date.now()];
      return completed(order, machine.at(report.at ?? at), await this.lives.read(machine, at), report, {
        at,
        by,
      });
    };
    const order = await this.change(id, complete, 'completed');
    // The planner would fit it too, even after a crash. Doing it here lets the caller read the new part at once.
    if (order.owedFitting) await this.lives.fit(order.machine, order.owedFitting);
    return order;
  }

  /** Changes an open order. One that already has the status `goal` is answered as it is. */
  private async change(
    id: string,
    change: (order: WorkOrder) => WorkOrder | Promise<WorkOrder>,
    goal?: WorkOrder['status'],
  ): Promise<WorkOrder> {
    const saved = await this.store.update(machineOfOrder(id), async ({ orders }) => {
      const before = found(orders.find((order) => order.id === id));
      if (before.status === goal) return { order: before, orders: [] };
      if (!isOpen(before))
        throw new ConflictException(`This order is ${before.status}. Open a new one instead.`);
      const order = await change(before);
      return { order, orders: [order], replan: true };
    });
    return found(saved?.order);
  }
}
