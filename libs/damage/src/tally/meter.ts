import { countResidue, joinResidues, type OnCycle } from '../counting/rainflow';
import { mergeMaps, type WearMap, worstOf } from '../counting/wear-map';
import type { Gauge } from '../gauges/gauge';
import { type CycleRanking, emptyShare, mergeRankings } from './cycle-ranking';

/** What one gauge has recorded over a stretch of time. */
export interface Meter {
  /** For a swing the damage of its closed cycles, for a peak the highest value. */
  sum: number;
  /** Seconds of running in which the gauge had no value. */
  blind: number;
  residue?: number[];
  ranking?: CycleRanking;
  /** A rope's wear while its payout was known. */
  map?: WearMap;
  /** A rope's wear while it was not: each hour's worst spot, added up. */
  unplaced?: number;
}

export function emptyMeter(gauge: Gauge): Meter {
  const meter: Meter = { sum: 0, blind: 0 };
  if (gauge.kind === 'swing') meter.residue = [];
  if (gauge.ranksCycles) meter.ranking = { open: emptyShare(gauge, 0), worst: [] };
  if (gauge.path) meter.unplaced = 0;
  return meter;
}

export function damageRecorder({ cycleDamage }: Gauge, meter: Pick<Meter, 'sum'>): OnCycle {
  return (range, mean, count) => {
    meter.sum += count * (cycleDamage?.(range, mean) ?? 0);
  };
}

/** `gauge` is missing where a later model has dropped it; the sums are kept all the same. */
export function mergeMeters(gauge: Gauge | undefined, earlier: Meter, later: Meter): Meter {
  const sum = gauge?.kind === 'peak' ? Math.max(earlier.sum, later.sum) : earlier.sum + later.sum;
  const merged: Meter = { ...earlier, ...later, sum, blind: earlier.blind + later.blind };
  if (gauge && earlier.residue && later.residue) {
    merged.residue = joinResidues(earlier.residue, later.residue, damageRecorder(gauge, merged));
  }
  if (gauge && earlier.ranking && later.ranking) {
    merged.ranking = mergeRankings(gauge, earlier.ranking, later.ranking);
  }
  if (earlier.map && later.map) merged.map = mergeMaps(earlier.map, later.map);
  if (earlier.unplaced !== undefined || later.unplaced !== undefined) {
    merged.unplaced = (earlier.unplaced ?? earlier.sum) + (later.unplaced ?? later.sum);
  }
  return merged;
}

export function readMeter(gauge: Gauge, meter: Meter | undefined): number {
  if (!meter) return 0;
  if (meter.unplaced !== undefined) return meter.unplaced + worstOf(meter.map);
  const reading = { sum: meter.sum };
  countResidue(meter.residue ?? [], damageRecorder(gauge, reading));
  return reading.sum;
}
