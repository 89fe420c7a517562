import { Module } from '@nestjs/common';
import { stores } from '@winch-twin/service';
import { IngestStore, MachineStore } from '@winch-twin/store';
import { Allowance } from './allowance';
import { Directory } from './directory';
import { Intake } from './intake';

@Module({
  providers: [Intake, Directory, Allowance, ...stores(IngestStore, MachineStore)],
  exports: [Intake, Directory, Allowance],
})
export class IntakeModule {}
