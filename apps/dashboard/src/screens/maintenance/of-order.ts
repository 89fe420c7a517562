import type { WorkOrderView } from '@winch-twin/contract';
import type { Named } from '../../api/directory';

export interface OfOrder {
  order: WorkOrderView;
  machine: Named;
}
