import type { OperatingPoint } from '@winch-twin/machine';
import { addPoint, type OnCycle } from '../counting/rainflow';
import type { Gauge } from '../gauges/gauge';
import { startCycle } from './cycle-ranking';
import { damageRecorder, type Meter } from './meter';
import { holdRope, moveRope, type RopeTrack, settleRope } from './rope-track';

/** Feeds one gauge's values into its meter. */
export class Probe {
  private readonly kind: Gauge['kind'];
  private readonly value: Gauge['value'];
  private readonly path: Gauge['path'];
  private readonly onCycle: OnCycle;

  constructor(
    private readonly gauge: Gauge,
    private readonly meter: Meter,
    private readonly track: RopeTrack | undefined,
  ) {
    // Gauges come in many shapes, and these are read for every sample.
    this.kind = gauge.kind;
    this.value = gauge.value;
    this.path = gauge.path;
    this.onCycle = damageRecorder(gauge, meter);
  }

  /** Books the interval that ends at `point`, through which the gauge stood at `held`. */
  pass(held: number, seconds: number, running: boolean, point: OperatingPoint): void {
    const { meter } = this;
    if (Number.isNaN(held)) {
      if (running) meter.blind += seconds;
    } else if (held !== 0 && this.kind === 'rate') {
      meter.sum += held * seconds;
      if (meter.ranking) meter.ranking.open[2] += held * seconds;
    }
    if (this.path && this.track) moveRope(this.path, this.track, meter, point, seconds);
  }

  /** Books the sample itself, and gives the value to hold until the next. */
  take(point: OperatingPoint, startsWorkCycle: boolean): number {
    const { meter, kind } = this;
    if (startsWorkCycle && meter.ranking) startCycle(this.gauge, meter.ranking, point.time);
    if (this.path && this.track) holdRope(this.path, this.track, point);
    const value = this.value(point);
    if (!Number.isFinite(value)) return NaN;

    if (kind === 'count') meter.sum += value;
    else if (kind === 'peak') meter.sum = Math.max(meter.sum, value);
    else if (kind === 'swing' && meter.residue) {
      addPoint(meter.residue, value, this.onCycle);
      const share = meter.ranking?.open;
      if (share && value < share[1]) share[1] = value;
      if (share && value > share[2]) share[2] = value;
    }
    return value;
  }

  finish(): void {
    if (this.track) settleRope(this.track, this.meter);
  }
}
