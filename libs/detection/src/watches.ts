import { channelBit, type Machine } from '@winch-twin/machine';
import { type Episode, fail, isDue, isRaised, meet, newEpisode } from './episode';
import type { Finding } from './finding';
import type { Memory, Rule } from './rule';
import { rulesOf } from './rule-book';
import type { Scene } from './scene';

/** By rule. A rule whose condition is not met has no episode, which keeps the saved state small. */
export interface WatchState {
  readonly episodes: Record<string, Episode | undefined>;
  readonly memories: Record<string, Memory>;
}

interface Watch {
  readonly key: string;
  readonly rule: Rule;
  readonly judge: Rule['judge'];
  /** The channels whose doubt silences the rule. */
  readonly reads: number;
  readonly memory: Memory;
  episode: Episode | undefined;
  changed: boolean;
}

const keyOf = ({ kind, place = '' }: Rule): string => `${kind}/${place}`;

/** The rules that run on a machine with the channels seen so far, each with its episode. */
export class Watches {
  private readonly watches: Watch[];
  private anyChanged = false;

  constructor(
    private readonly machine: Machine,
    readonly channels: number,
    private readonly state: WatchState,
  ) {
    this.watches = rulesOf(machine).flatMap((rule) => this.watchOf(rule) ?? []);
  }

  /** Adds the findings that end at this sample. */
  judge(scene: Scene, findings: Finding[]): void {
    const { time } = scene.point;
    for (const watch of this.watches) {
      // After a gap the episode ends where it was last seen, which late data can then only extend.
      if (watch.episode && time - watch.episode.judgedAt > this.machine.maxGap * 1000) {
        if (!watch.rule.outlastsGaps) this.end(watch, findings);
      }
      if (watch.reads & scene.signals.doubted) {
        if (watch.episode && !isRaised(watch.episode)) this.end(watch, findings);
        continue;
      }
      const verdict = watch.judge(scene, watch.memory);
      if (verdict === 'warning' || verdict === 'critical') this.meet(watch, verdict, scene);
      else if (watch.episode && verdict !== 'unknown' && fail(watch.episode, verdict, time))
        this.end(watch, findings);
    }
  }

  /** Adds the findings that were raised or got worse since the last call. */
  takeChanged(findings: Finding[]): void {
    if (!this.anyChanged) return;
    this.anyChanged = false;
    for (const watch of this.watches) {
      if (watch.changed && isRaised(watch.episode))
        findings.push(this.findingOf(watch.rule, watch.episode, true));
      watch.changed = false;
    }
  }

  active(): Finding[] {
    return this.watches.flatMap(({ rule, episode }) =>
      isRaised(episode) ? [this.findingOf(rule, episode, true)] : [],
    );
  }

  endAllBut(rules: readonly Rule[]): Finding[] {
    const findings: Finding[] = [];
    for (const watch of this.watches) {
      if (!rules.some((rule) => keyOf(rule) === watch.key && this.readsOf(rule) !== undefined))
        this.end(watch, findings);
    }
    return findings;
  }

  /** Undefined where the machine lacks a channel that the rule needs. */
  private readsOf(rule: Rule): number | undefined {
    let reads = 0;
    for (const group of rule.needs) {
      const channel = group.find((candidate) => this.channels & channelBit(candidate));
      if (!channel) return undefined;
      if (channel !== rule.trusts) reads |= channelBit(channel);
    }
    return reads;
  }

  private watchOf(rule: Rule): Watch | undefined {
    const [key, reads] = [keyOf(rule), this.readsOf(rule)];
    if (reads === undefined) return undefined;
    const { episodes, memories } = this.state;
    const saved = memories[key];
    const memory = saved && saved['basis'] === rule.memory?.['basis'] ? saved : { ...rule.memory };
    if (rule.memory) memories[key] = memory;
    return { key, rule, judge: rule.judge, reads, memory, episode: episodes[key], changed: false };
  }

  private meet(watch: Watch, verdict: 'warning' | 'critical', scene: Scene): void {
    watch.episode ??= this.state.episodes[watch.key] = newEpisode();
    const { rule, episode, memory } = watch;
    const worse = meet(episode, rule, verdict, scene, memory);
    if (Number.isNaN(episode.raisedAt)) {
      if (!isDue(episode, rule) || this.isExplained(rule)) return;
      episode.raisedAt = scene.point.time;
    } else if (!worse) return;
    this.anyChanged = watch.changed = true;
  }

  private isExplained({ explainedBy }: Rule): boolean {
    if (!explainedBy) return false;
    for (const { rule, episode } of this.watches) {
      if (isRaised(episode) && explainedBy.includes(rule.kind)) return true;
    }
    return false;
  }

  private end(watch: Watch, findings: Finding[]): void {
    if (isRaised(watch.episode)) findings.push(this.findingOf(watch.rule, watch.episode, false));
    watch.episode = this.state.episodes[watch.key] = undefined;
  }

  private findingOf(rule: Rule, episode: Episode, active: boolean): Finding {
    return {
      kind: rule.kind,
      place: rule.place,
      severity: episode.critical ? 'critical' : 'warning',
      raisedAt: episode.raisedAt,
      until: episode.judgedAt,
      active,
      peak: episode.peak,
      unit: rule.unit,
      score: episode.score,
      message: `${this.machine.name}: ${rule.describe(episode)}`,
    };
  }
}
