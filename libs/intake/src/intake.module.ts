import { Module } from '@nestjs/common';
import { stores } from '@winch-twin/service';
import { IngestStore, MachineStore } from '@winch-twin/store';
import { Directory } from './directory';
import { Intake } from './intake';

@Module({
  providers: [Intake, Directory, ...stores(IngestStore, MachineStore)],
  exports: [Intake, Directory],
})
export class IntakeModule {}
