import { ConflictException, Controller, NotFoundException } from '@nestjs/common';
import { type Answer, type DeliveryView, type Input, isoTime } from '@winch-twin/contract';
import { NotifierJobs } from '@winch-twin/notify';
import { DeliveryStore, type NoticeDelivery } from '@winch-twin/store';
import { Checked, Route } from '../http/route';

@Controller()
export class DeliveriesController {
  constructor(
    private readonly deliveries: DeliveryStore,
    private readonly jobs: NotifierJobs,
  ) {}

  @Route('GET /notifications/deliveries')
  async list(
    @Checked() { query }: Input<'GET /notifications/deliveries'>,
  ): Promise<Answer<'GET /notifications/deliveries'>> {
    const keep = ({ status, channel, notice }: NoticeDelivery): boolean =>
      (query.status ?? status) === status &&
      (query.channel ?? channel) === channel &&
      (query.alert ?? notice.alert?.id) === notice.alert?.id;
    const { items, next } = await this.deliveries.list(keep, query);
    return { items: items.map(deliveryView), next };
  }

  @Route('POST /notifications/deliveries/{id}/retry')
  async retry(
    @Checked() { params }: Input<'POST /notifications/deliveries/{id}/retry'>,
  ): Promise<DeliveryView> {
    const delivery = await this.deliveries.update(params.id, () => ({ status: 'pending' }));
    if (!delivery) throw new NotFoundException('There is no delivery with this id.');
    if (delivery.status === 'sent') throw new ConflictException('This one has been delivered.');
    await this.jobs.deliver(params.id, delivery.attempts);
    return deliveryView(delivery);
  }
}

function deliveryView({ notice, createdAt, attemptedAt, ...delivery }: NoticeDelivery): DeliveryView {
  return {
    id: notice.id,
    event: notice.event,
    alert: notice.alert?.id ?? null,
    title: notice.title,
    ...delivery,
    createdAt: isoTime(createdAt),
    attemptedAt: attemptedAt === null ? null : isoTime(attemptedAt),
  };
}
