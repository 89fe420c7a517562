export { Corrections } from './corrections';
export { Lives, type RatedLife, type ReratingState } from './lives';
export { LivesModule } from './lives.module';
export { UpkeepLog } from './upkeep-log';
