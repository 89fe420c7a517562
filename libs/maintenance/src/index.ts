export { type CompletedOrder, type Logbook, logbookOf } from './logbook/logbook';
export {
  cancelled,
  completed,
  orderByHand,
  rescheduled,
  type WorkReport,
  type WorkRequest,
} from './orders/handling';
export {
  byDueDate,
  countersOf,
  isOpen,
  machineOfOrder,
  type OrderBook,
  type WorkOrder,
} from './orders/work-order';
export type { Plan } from './plan/plan';
export { editsFor, type PlanEdits, planOf } from './plan/plan-edits';
export { withDiscards } from './planning/discard';
export { updateDiscardAlerts } from './planning/discard-alerts';
export { type LifeAlert, updateLifeAlerts } from './planning/life-alerts';
export { callsForInspection, inspectionAfter } from './planning/overloads';
export { replan } from './planning/replan';
export { dueOf } from './planning/task-due';
export { watchedSince } from './planning/watched-since';
