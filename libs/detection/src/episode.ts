import type { OperatingPoint } from '@winch-twin/machine';
import type { Instant } from '@winch-twin/telemetry';
import type { Rule } from './rule';

/** One rule's progress. Times that do not apply are NaN. */
export interface Episode {
  judgedAt: Instant;
  metSince: Instant;
  clearSince: Instant;
  raisedAt: Instant;
  critical: boolean;
  peak: number;
}

export function noEpisode(): Episode {
  return { judgedAt: NaN, metSince: NaN, clearSince: NaN, raisedAt: NaN, critical: false, peak: -Infinity };
}

export function isRaised(episode: Episode): boolean {
  return !Number.isNaN(episode.raisedAt);
}

/** Moves an episode on by one sample. `changed` is a raise or a worse peak. */
export function advance(
  episode: Episode,
  rule: Rule,
  point: Readonly<OperatingPoint>,
): 'same' | 'changed' | 'cleared' {
  const verdict = rule.judge(point);
  if (verdict === 'unknown') return 'same';
  const { time } = point;
  episode.judgedAt = time;
  if (verdict !== 'clear') episode.clearSince = NaN;
  else if (Number.isNaN(episode.clearSince)) episode.clearSince = time;

  if (verdict === 'clear' || verdict === 'between') {
    episode.metSince = NaN;
    if (isRaised(episode)) return time - episode.clearSince >= rule.clearAfter * 1000 ? 'cleared' : 'same';
    episode.peak = -Infinity;
    episode.critical = false;
    return 'same';
  }

  if (Number.isNaN(episode.metSince)) episode.metSince = time;
  const value = rule.measure(point);
  const worse = value > episode.peak || (verdict === 'critical' && !episode.critical);
  episode.peak = Math.max(episode.peak, value);
  episode.critical ||= verdict === 'critical';
  if (isRaised(episode)) return worse ? 'changed' : 'same';

  const lasted = time - episode.metSince >= rule.raiseAfter * 1000;
  if (!lasted && !(episode.critical && rule.criticalAtOnce)) return 'same';
  episode.raisedAt = time;
  return 'changed';
}
