import { Module } from '@nestjs/common';
import { NotifierModule } from './notifier/notifier.module';
import { SchedulerModule } from './scheduler/scheduler.module';

@Module({ imports: [NotifierModule, SchedulerModule] })
export class PlannerModule {}
