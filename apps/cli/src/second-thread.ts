// What `up` runs beside its main thread. Raising an alert needs none of these, so they should not hold one up.
import { FatigueModule } from '@winch-twin/fatigue';
import { HistorianModule } from '@winch-twin/historian';
import { PlannerModule } from '@winch-twin/planner';
import { runInThisThread } from '@winch-twin/service';

await runInThisThread([HistorianModule, FatigueModule, PlannerModule]);
