import { Controller, NotFoundException } from '@nestjs/common';
import { type AlertView, alertView, type Answer, type Input } from '@winch-twin/contract';
import { AlertStore, type HandledAlert } from '@winch-twin/store';
import { type Caller, Who } from '../access/caller';
import { Checked, Route } from '../http/route';
import { MachineRegistry } from '../machines/registry';

@Controller()
export class AlertsController {
  constructor(
    private readonly registry: MachineRegistry,
    private readonly alerts: AlertStore,
  ) {}

  @Route('GET /alerts')
  async list(@Checked() { query }: Input<'GET /alerts'>): Promise<Answer<'GET /alerts'>> {
    const { machine, kind, severity, state } = query;
    if (machine !== undefined) await this.registry.require(machine);
    const keep = (alert: HandledAlert): boolean =>
      (kind ?? alert.kind) === alert.kind &&
      (severity ?? alert.severity) === alert.severity &&
      (state !== 'active' || alert.active) &&
      (state !== 'unacknowledged' || !alert.acknowledgement);
    const { items, next } = await this.alerts.list({ machine, open: state !== undefined, keep }, query);
    return { items: items.map(alertView), next };
  }

  @Route('GET /alerts/{id}')
  async show(@Checked() { params }: Input<'GET /alerts/{id}'>): Promise<AlertView> {
    return found(await this.alerts.get(params.id));
  }

  @Route('POST /alerts/{id}/acknowledge')
  async acknowledge(
    @Checked() { params, body }: Input<'POST /alerts/{id}/acknowledge'>,
    @Who() caller: Caller,
  ): Promise<AlertView> {
    return found(
      await this.alerts.acknowledge(params.id, { at: Date.now(), by: caller.name, note: body.note }),
    );
  }
}

function found(alert: HandledAlert | undefined): AlertView {
  if (!alert) throw new NotFoundException('There is no alert with this id.');
  return alertView(alert);
}
