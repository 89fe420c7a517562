import { Module } from '@nestjs/common';
import { IntakeModule } from '@winch-twin/intake';
import { stores } from '@winch-twin/service';
import { ListeningStore } from '@winch-twin/store';
import { BridgeModule } from './bridge/bridge.module';
import { EndpointModule } from './endpoint/endpoint.module';
import { Heartbeat } from './heartbeat';

@Module({
  imports: [IntakeModule, EndpointModule, BridgeModule],
  providers: [Heartbeat, ...stores(ListeningStore)],
})
export class IngestModule {}
