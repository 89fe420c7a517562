import type { AtPoint, ConsumablePart, Machine, OperatingPoint, RopePart } from '@winch-twin/machine';
import type { Method } from '../curves/method';
import { SECONDS_PER_HOUR } from '../time';
import { type WearGauge, wearGauge } from './gauge';
import { cycleInputs, type Input } from './inputs';

export const useMethod = (limit: string): Method => ({
  method: `Share of the model's limit of ${limit}`,
  basis: 'indicative',
  constants: {},
});

export const startsCycle =
  (kind: string): AtPoint =>
  ({ cyclesStarted }) =>
    cyclesStarted.length > 0 && cyclesStarted.includes(kind) ? 1 : 0;

/** Age is not among these, as it needs no samples. */
export function useGauges(part: RopePart | ConsumablePart, machine: Machine): WearGauge[] {
  const { runningTime, distance, cycles } = part.use;
  const running = part.kind === 'rope' ? (point: OperatingPoint) => point.running : part.running;
  const gauges: WearGauge[] = [];
  const limit = (
    detail: string,
    text: string,
    kind: 'rate' | 'count',
    needs: readonly Input[],
    value: AtPoint,
  ): void => {
    gauges.push(wearGauge(part, { mechanism: 'use', detail, method: useMethod(text), kind, needs, value }));
  };

  if (runningTime) {
    limit(
      'hours',
      `${runningTime / SECONDS_PER_HOUR} running hours`,
      'rate',
      [part.sensor ?? 'motion'],
      (point) => (running(point) ? 1 / runningTime : 0),
    );
  }
  if (distance) {
    limit(
      'distance',
      `${distance / 1000} km, slip included`,
      'rate',
      [part.sensor ?? 'ropeSpeed'],
      (point) =>
        part.kind === 'rope' || running(point) ? (Math.abs(point.ropeSpeed) + point.slipSpeed) / distance : 0,
    );
  }
  if (cycles) {
    const starts = startsCycle(cycles.kind);
    limit(
      'cycles',
      `${cycles.count} work cycles (${cycles.kind})`,
      'count',
      cycleInputs(machine, cycles.kind),
      (at) => starts(at) / cycles.count,
    );
  }
  return gauges;
}
