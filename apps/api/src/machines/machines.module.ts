import { Module } from '@nestjs/common';
import { DirectoryModule } from '@winch-twin/intake';
import { stores } from '@winch-twin/service';
import {
  AlertStore,
  IngestStore,
  LiveStore,
  MachineEraser,
  MachineStore,
  MachineTokenStore,
} from '@winch-twin/store';
import { Fleet } from './fleet';
import { MachineTokensController } from './machine-tokens.controller';
import { MachinesController } from './machines.controller';
import { ModelsController } from './models.controller';
import { MachineRegistry } from './registry';
import { Removal } from './removal';

@Module({
  imports: [DirectoryModule],
  controllers: [MachinesController, ModelsController, MachineTokensController],
  providers: [
    MachineRegistry,
    Fleet,
    Removal,
    ...stores(MachineStore, MachineTokenStore, MachineEraser, LiveStore, AlertStore, IngestStore),
  ],
  exports: [MachineRegistry],
})
export class MachinesModule {}
