import { Module } from '@nestjs/common';
import { IntakeModule } from '@winch-twin/intake';
import { stores } from '@winch-twin/service';
import { ListeningStore, MachineTokenStore } from '@winch-twin/store';
import { BridgeModule } from './bridge/bridge.module';
import { Devices } from './devices';
import { Heartbeat } from './heartbeat';
import { MqttTransport } from './mqtt.transport';
import { TelemetryController } from './telemetry.controller';

@Module({
  imports: [IntakeModule, BridgeModule],
  controllers: [TelemetryController],
  providers: [MqttTransport, Devices, Heartbeat, ...stores(MachineTokenStore, ListeningStore)],
})
export class IngestModule {}
