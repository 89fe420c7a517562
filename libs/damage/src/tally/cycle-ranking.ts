import type { Instant } from '@winch-twin/telemetry';
import type { Gauge } from '../gauges/gauge';

const RANKS = 3;

/** What a gauge saw of one work cycle: a swing its lowest and highest value, a rate its sum as `high`. */
export type Share = [start: Instant, low: number, high: number];

export type RankedCycle = [start: Instant, damage: number];

/** The most damaging work cycles of a stretch of time. A work cycle lasts until the next one starts. */
export interface CycleRanking {
  /** What came before the first start, and so belongs to a cycle of an earlier stretch. Absent until a start. */
  lead?: Share;
  /** Since the last start, or since the stretch began. */
  open: Share;
  worst: RankedCycle[];
}

export function emptyShare(gauge: Gauge, start: Instant): Share {
  return gauge.kind === 'swing' ? [start, Infinity, -Infinity] : [start, 0, 0];
}

function joinShares(gauge: Gauge, [start, low, high]: Share, [, laterLow, laterHigh]: Share): Share {
  if (gauge.kind !== 'swing') return [start, 0, high + laterHigh];
  return [start, Math.min(low, laterLow), Math.max(high, laterHigh)];
}

/** A swing is ranked by its main cycle, as rainflow cycles do not keep to the bounds of work cycles. */
function rank(gauge: Gauge, cycles: readonly RankedCycle[], [start, low, high]: Share): RankedCycle[] {
  const damage = high > low ? (gauge.cycleDamage?.(high - low, (high + low) / 2) ?? high) : 0;
  const candidates: RankedCycle[] = damage > 0 ? [...cycles, [start, damage]] : [...cycles];
  return candidates.sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, RANKS);
}

export function startCycle(gauge: Gauge, ranking: CycleRanking, time: Instant): void {
  if (ranking.lead) ranking.worst = rank(gauge, ranking.worst, ranking.open);
  else ranking.lead = ranking.open;
  ranking.open = emptyShare(gauge, time);
}

export function mergeRankings(gauge: Gauge, earlier: CycleRanking, later: CycleRanking): CycleRanking {
  if (!later.lead) return { ...earlier, open: joinShares(gauge, earlier.open, later.open) };
  const joint = joinShares(gauge, earlier.open, later.lead);
  if (!earlier.lead) return { ...later, lead: joint };
  return {
    lead: earlier.lead,
    open: later.open,
    worst: rank(gauge, [...earlier.worst, ...later.worst], joint),
  };
}

export function worstCycles(gauge: Gauge, ranking: CycleRanking | undefined): RankedCycle[] {
  return ranking?.lead ? rank(gauge, ranking.worst, ranking.open) : [];
}
