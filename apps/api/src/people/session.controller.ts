import { Controller, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Input, SessionView } from '@winch-twin/contract';
import { Identities, type User } from '../access/identities';
import { Checked, Route } from '../http/route';
import { Accounts } from './accounts';
import { SignIn } from './sign-in';

const Reply = (): ParameterDecorator => Res({ passthrough: true });

@Controller()
export class SessionController {
  constructor(
    private readonly identities: Identities,
    private readonly accounts: Accounts,
    private readonly signIn: SignIn,
  ) {}

  @Route('GET /session')
  async show(@Req() request: FastifyRequest): Promise<SessionView> {
    return this.view(await this.identities.ofRequest(request));
  }

  @Route('POST /session')
  async open(
    @Checked() { body }: Input<'POST /session'>,
    @Reply() reply: FastifyReply,
  ): Promise<SessionView> {
    return this.view(
      'token' in body
        ? await this.signIn.withToken(reply, body.token)
        : await this.signIn.withPassword(reply, body.name, body.password),
    );
  }

  @Route('DELETE /session')
  close(@Reply() reply: FastifyReply): Promise<void> {
    return this.signIn.signOut(reply);
  }

  @Route('PUT /session/password')
  changePassword(
    @Checked() { body }: Input<'PUT /session/password'>,
    @Reply() reply: FastifyReply,
  ): Promise<void> {
    return this.signIn.changePassword(reply, body);
  }

  @Route('POST /welcome')
  async welcome(
    @Checked() { body }: Input<'POST /welcome'>,
    @Reply() reply: FastifyReply,
  ): Promise<SessionView> {
    return this.view(await this.signIn.withLink(reply, body));
  }

  private async view(user: User | undefined): Promise<SessionView> {
    return { user: user ?? null, needsFirstAdmin: await this.accounts.needsFirstAdmin() };
  }
}
