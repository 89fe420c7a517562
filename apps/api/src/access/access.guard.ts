import {
  type CanActivate,
  type ExecutionContext,
  ForbiddenException,
  Inject,
  Injectable,
  UnauthorizedException,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { ROLES } from '@winch-twin/contract';
import { SETTINGS, type Settings } from '@winch-twin/service';
import { hashOfToken, MachineTokenStore } from '@winch-twin/store';
import { MACHINE_ID } from '@winch-twin/telemetry';
import { specOf } from '../http/route';
import type { Caller, KnownRequest } from './caller';

@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly machineTokens: MachineTokenStore,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const { access = 'public' } = specOf(context) ?? {};
    if (access === 'public') return true;
    const request = context.switchToHttp().getRequest<KnownRequest>();
    const caller = await this.identify(request);
    if (!caller) throw new UnauthorizedException('Send a valid token as "Authorization: Bearer TOKEN".');
    const needed = access === 'machine' ? 'operator' : access;
    const allowed =
      caller.role === 'machine' ? access === 'machine' : ROLES.indexOf(caller.role) >= ROLES.indexOf(needed);
    if (!allowed) throw new ForbiddenException(`This needs the role ${needed}.`);
    request.caller = caller;
    return true;
  }

  private async identify(request: FastifyRequest): Promise<Caller | undefined> {
    const [, token] = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '') ?? [];
    if (token === undefined) return undefined;
    // Comparing hashes keeps the time taken from telling anything about the token.
    const hash = hashOfToken(token);
    const { adminToken } = this.settings;
    if (adminToken !== undefined && hash === hashOfToken(adminToken))
      return { name: 'admin token', role: 'admin' };
    const { id = '' } = request.params as { id?: string };
    const isMachine = MACHINE_ID.test(id) && (await this.machineTokens.accepts(id, hash));
    return isMachine ? { name: id, role: 'machine' } : undefined;
  }
}
