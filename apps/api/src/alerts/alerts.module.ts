import { Module } from '@nestjs/common';
import { NotifierJobsModule } from '@winch-twin/notify';
import { JobsModule, stores } from '@winch-twin/service';
import { AlertStore, TraceStore } from '@winch-twin/store';
import { MachinesModule } from '../machines/machines.module';
import { AlertsController } from './alerts.controller';
import { SilencesController } from './silences.controller';
import { TracesController } from './traces.controller';

@Module({
  imports: [MachinesModule, JobsModule, NotifierJobsModule],
  controllers: [AlertsController, SilencesController, TracesController],
  providers: stores(AlertStore, TraceStore),
})
export class AlertsModule {}
