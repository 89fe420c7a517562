import { randomUUID } from 'node:crypto';
import { Controller } from '@nestjs/common';
import { type Answer, type Input, isoTime, type UpkeepEntryView } from '@winch-twin/contract';
import { UpkeepLog } from '@winch-twin/life';
import type { UpkeepEntry } from '@winch-twin/store';
import { Checked, Route } from '../http/route';
import { MachineRegistry } from '../machines/registry';

const stamp = (): Pick<UpkeepEntry, 'id' | 'at'> => ({ id: randomUUID(), at: Date.now() });
const viewOf = (entry: UpkeepEntry): UpkeepEntryView => ({ ...entry, at: isoTime(entry.at) });

@Controller()
export class UpkeepController {
  constructor(
    private readonly registry: MachineRegistry,
    private readonly log: UpkeepLog,
  ) {}

  @Route('POST /machines/{id}/parts')
  async fit(@Checked() { params, body }: Input<'POST /machines/{id}/parts'>): Promise<UpkeepEntryView> {
    return viewOf(await this.log.add(params.id, { ...stamp(), kind: 'fitting', ...body }));
  }

  @Route('POST /machines/{id}/rope-changes')
  async changeRope(
    @Checked() { params, body }: Input<'POST /machines/{id}/rope-changes'>,
  ): Promise<UpkeepEntryView> {
    return viewOf(await this.log.add(params.id, { ...stamp(), ...body }));
  }

  @Route('POST /machines/{id}/hour-meter')
  async readMeter(
    @Checked() { params, body }: Input<'POST /machines/{id}/hour-meter'>,
  ): Promise<UpkeepEntryView> {
    return viewOf(await this.log.add(params.id, { ...stamp(), kind: 'hour-meter', ...body }));
  }

  @Route('GET /machines/{id}/upkeep')
  async list(
    @Checked() { params }: Input<'GET /machines/{id}/upkeep'>,
  ): Promise<Answer<'GET /machines/{id}/upkeep'>> {
    const { entries } = (await this.registry.require(params.id)).upkeep;
    return { items: entries.toSorted((a, b) => b.at - a.at).map(viewOf), next: null };
  }

  @Route('DELETE /machines/{id}/upkeep/{entry}')
  remove(@Checked() { params }: Input<'DELETE /machines/{id}/upkeep/{entry}'>): Promise<void> {
    return this.log.remove(params.id, params.entry);
  }
}
