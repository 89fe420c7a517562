import type { UseQueryResult } from '@tanstack/react-query';
import type { MachineDetail } from '@winch-twin/contract';
import { useAnswer } from '../../api/queries';

export interface OfMachine {
  machine: MachineDetail;
}

/** It is asked for again and again, because silence sends no event. */
export function useMachine(id: string): UseQueryResult<MachineDetail> {
  return useAnswer('GET /machines/{id}', { params: { id } }, { everyMs: 5000 });
}
