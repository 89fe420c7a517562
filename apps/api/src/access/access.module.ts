import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { stores } from '@winch-twin/service';
import { AccountStore, ApiTokenStore, MachineTokenStore, SessionStore } from '@winch-twin/store';
import { AccessGuard } from './access.guard';
import { Identities } from './identities';
import { SessionCookie } from './session-cookie';

@Module({
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    Identities,
    SessionCookie,
    ...stores(AccountStore, ApiTokenStore, MachineTokenStore, SessionStore),
  ],
  exports: [Identities, SessionCookie, AccountStore, ApiTokenStore, SessionStore],
})
export class AccessModule {}
