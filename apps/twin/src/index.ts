export { TwinModule } from './twin.module';
