import { Module } from '@nestjs/common';
import { stores } from '@winch-twin/service';
import { IngestStore } from '@winch-twin/store';
import { Allowance } from './allowance';
import { DirectoryModule } from './directory.module';
import { Intake } from './intake';

@Module({
  imports: [DirectoryModule],
  providers: [Intake, Allowance, ...stores(IngestStore)],
  exports: [Intake, Allowance, DirectoryModule],
})
export class IntakeModule {}
