import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { Bus } from '@winch-twin/bus';
import { WORK_ORDER_NEWS, WorkOrderLists } from '@winch-twin/store';
import { eventText } from '../events/event-client';
import { EventHub } from '../events/event-hub';
import { orderView } from './order-view';

/** Sends the `work-order` event, whichever process changed the order. */
@Injectable()
export class OrderNews implements OnModuleInit {
  private readonly logger = new Logger('work-orders');

  constructor(
    private readonly bus: Bus,
    private readonly lists: WorkOrderLists,
    private readonly hub: EventHub,
  ) {}

  async onModuleInit(): Promise<void> {
    await this.bus.broadcast.listen(WORK_ORDER_NEWS, { hear: (id) => this.pass(id) });
  }

  private pass(id: string): void {
    this.lists.get(id).then(
      (order) => order && this.hub.send(eventText('work-order', orderView(order)), order.machine),
      (error: unknown) => this.logger.warn({ err: error }, `No event was sent for ${id}`),
    );
  }
}
