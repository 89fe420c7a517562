export { FatigueModule } from './fatigue.module';
