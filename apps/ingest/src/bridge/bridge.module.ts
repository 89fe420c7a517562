import { Module } from '@nestjs/common';
import { IntakeModule } from '@winch-twin/intake';
import { stores } from '@winch-twin/service';
import { BridgeStore } from '@winch-twin/store';
import { BridgeController } from './bridge.controller';
import { BridgeTransport } from './bridge.transport';

@Module({
  imports: [IntakeModule],
  controllers: [BridgeController],
  providers: [BridgeTransport, ...stores(BridgeStore)],
})
export class BridgeModule {}
