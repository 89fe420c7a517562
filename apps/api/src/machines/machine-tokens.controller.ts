import { Controller, NotFoundException } from '@nestjs/common';
import { type Answer, type Input, isoTime } from '@winch-twin/contract';
import { MachineTokenStore } from '@winch-twin/store';
import { Checked, Route } from '../http/route';
import { MachineRegistry } from './registry';

@Controller()
export class MachineTokensController {
  constructor(
    private readonly registry: MachineRegistry,
    private readonly tokens: MachineTokenStore,
  ) {}

  @Route('GET /machines/{id}/tokens')
  async list(
    @Checked() { params }: Input<'GET /machines/{id}/tokens'>,
  ): Promise<Answer<'GET /machines/{id}/tokens'>> {
    const tokens = await this.tokens.list((await this.registry.require(params.id)).id);
    return { items: tokens.map((token) => ({ ...token, createdAt: isoTime(token.createdAt) })), next: null };
  }

  @Route('POST /machines/{id}/tokens')
  async issue(
    @Checked() { params, body }: Input<'POST /machines/{id}/tokens'>,
  ): Promise<Answer<'POST /machines/{id}/tokens'>> {
    const token = await this.tokens.issue(
      (await this.registry.require(params.id)).id,
      body.label,
      Date.now(),
    );
    return { ...token, createdAt: isoTime(token.createdAt) };
  }

  @Route('DELETE /machines/{id}/tokens/{token}')
  async revoke(@Checked() { params }: Input<'DELETE /machines/{id}/tokens/{token}'>): Promise<void> {
    const { id } = await this.registry.require(params.id);
    if (!(await this.tokens.revoke(id, params.token)))
      throw new NotFoundException(`${id} has no token with this id.`);
  }
}
