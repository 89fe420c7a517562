import { Module } from '@nestjs/common';
import { stores } from '@winch-twin/service';
import { AlertStore } from '@winch-twin/store';
import { MachinesModule } from '../machines/machines.module';
import { AlertsController } from './alerts.controller';

@Module({ imports: [MachinesModule], controllers: [AlertsController], providers: stores(AlertStore) })
export class AlertsModule {}
