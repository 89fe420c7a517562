import { Injectable } from '@nestjs/common';
import { type Chart, DERIVED_SERIES, isoTime } from '@winch-twin/contract';
import { type Envelope, History } from '@winch-twin/history';
import type { Machine, ObserverState, OperatingPoint } from '@winch-twin/machine';
import type { RegisteredMachine } from '@winch-twin/store';
import type { Span } from '@winch-twin/telemetry';

export const NO_CHART: Chart = { from: null, to: null, intervalMs: 1, ts: [], channels: {} };

/** Deriving reads every sample, so a longer chart shows what was measured only. */
const LONGEST_DERIVED_MS = 6 * 3_600_000;
const PASCALS_A_BAR = 1e5;

type SeriesName = (typeof DERIVED_SERIES)[number];

function valueOf(name: SeriesName, point: Readonly<OperatingPoint>): number {
  if (name === 'expectedPressure') return point.expectedPressure / PASCALS_A_BAR;
  return name === 'ropeSlip' && !point.loaded ? NaN : point[name];
}

class Band {
  private readonly cells: ({ min: number; max: number; sum: number; count: number } | undefined)[] = [];

  get isEmpty(): boolean {
    return this.cells.length === 0;
  }

  add(interval: number, value: number): void {
    if (!Number.isFinite(value)) return;
    const cell = (this.cells[interval] ??= { min: value, max: value, sum: 0, count: 0 });
    cell.min = Math.min(cell.min, value);
    cell.max = Math.max(cell.max, value);
    cell.sum += value;
    cell.count++;
  }

  at(intervals: readonly number[]): Record<'min' | 'mean' | 'max', (number | null)[]> {
    const cells = intervals.map((interval) => this.cells[interval]);
    return {
      min: cells.map((cell) => cell?.min ?? null),
      mean: cells.map((cell) => (cell ? cell.sum / cell.count : null)),
      max: cells.map((cell) => cell?.max ?? null),
    };
  }
}

@Injectable()
export class Charts {
  constructor(private readonly history: History) {}

  async of(machine: RegisteredMachine, span: Span, points: number, derived: boolean): Promise<Chart> {
    const envelope = await this.history.envelope(machine.id, span, points);
    const derivable = derived && span.to - span.from <= LONGEST_DERIVED_MS;
    return {
      from: isoTime(span.from),
      to: isoTime(span.to - 1),
      intervalMs: envelope.intervalMs,
      ts: envelope.times.map(isoTime),
      channels: envelope.channels,
      derived: derivable ? await this.derive(machine, span, envelope) : undefined,
    };
  }

  private async derive(
    machine: RegisteredMachine,
    span: Span,
    { times, intervalMs }: Envelope,
  ): Promise<Chart['derived']> {
    const intervalOf = (time: number): number => Math.floor((time - span.from) / intervalMs);
    const bands = DERIVED_SERIES.map((name) => [name, new Band()] as const);
    const observers = new Map<Machine, ObserverState>();
    const from = span.from - machine.at(span.from).memory * 1000;
    for await (const frame of this.history.read(machine.id, { from, to: span.to })) {
      for (const [model, part] of machine.byModel(frame)) {
        const observer = observers.get(model) ?? model.startObserving();
        observers.set(model, observer);
        part.times.forEach((time, row) => {
          const point = model.observe(observer, part, row);
          if (time >= span.from)
            for (const [name, band] of bands) band.add(intervalOf(time), valueOf(name, point));
        });
      }
    }
    const intervals = times.map(intervalOf);
    return Object.fromEntries(
      bands.filter(([, band]) => !band.isEmpty).map(([name, band]) => [name, band.at(intervals)]),
    );
  }
}
