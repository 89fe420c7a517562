import { Module } from '@nestjs/common';
import { stores } from '@winch-twin/service';
import { MachineStore } from '@winch-twin/store';
import { Directory } from './directory';

@Module({ providers: [Directory, ...stores(MachineStore)], exports: [Directory] })
export class DirectoryModule {}
