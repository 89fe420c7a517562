export { HistorianModule } from './historian.module';
