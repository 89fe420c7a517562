import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { stores } from '@winch-twin/service';
import { MachineTokenStore } from '@winch-twin/store';
import { AccessGuard } from './access.guard';

@Module({ providers: [{ provide: APP_GUARD, useClass: AccessGuard }, ...stores(MachineTokenStore)] })
export class AccessModule {}
