// What `up` runs beside its main thread. No alert waits for these two, so they should not hold one up.
import { FatigueModule } from '@winch-twin/fatigue';
import { HistorianModule } from '@winch-twin/historian';
import { runInThisThread } from '@winch-twin/service';

await runInThisThread([HistorianModule, FatigueModule]);
