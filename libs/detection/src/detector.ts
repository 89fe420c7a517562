import type { Derived, Machine, ObserverState, OperatingPoint } from '@winch-twin/machine';
import type { Frame } from '@winch-twin/telemetry';
import { advance, type Episode, isRaised, noEpisode } from './episode';
import type { Finding } from './finding';
import type { Rule } from './rule';
import { overload } from './rules/overload';

/** Plain data, so that a service can save it and go on after a restart. */
export interface DetectorState {
  observer: ObserverState;
  readonly episodes: Record<string, Episode>;
}

interface Watch {
  readonly rule: Rule;
  readonly episode: Episode;
}

/** Turns one machine's samples, in time order, into findings. */
export class Detector {
  readonly state: DetectorState;
  /** At the newest sample that this detector has seen. */
  point?: Readonly<OperatingPoint>;
  private watches: Watch[];

  constructor(
    public machine: Machine,
    saved?: DetectorState,
  ) {
    this.state = saved ?? { observer: machine.startObserving(), episodes: {} };
    this.watches = this.watchesOf(machine);
  }

  /** Seconds of samples before a time that decide what is found from then on. */
  get warmUp(): number {
    return (
      this.machine.memory + Math.max(...this.watches.map(({ rule }) => rule.raiseAfter + rule.clearAfter))
    );
  }

  /** Loaded or moving, at the newest sample. */
  get working(): boolean {
    return this.point !== undefined && (this.point.running || this.point.loaded);
  }

  /** What the design says at the newest sample, for display. */
  derived(): Derived | undefined {
    return this.point && this.machine.derive(this.point);
  }

  /** Goes on under another model. Episodes carry over, but those of a rule that is gone end here. */
  adopt(machine: Machine): Finding[] {
    const findings: Finding[] = [];
    const watches = this.watchesOf(machine);
    for (const { rule, episode } of this.watches) {
      if (!watches.some((watch) => watch.episode === episode)) this.end(rule, episode, findings);
    }
    this.machine = machine;
    this.watches = watches;
    this.state.observer = machine.startObserving();
    return findings;
  }

  /** Answers with each finding that was raised, got worse or cleared, as it stands at the end of the frame. */
  push(frame: Frame): Finding[] {
    const findings: Finding[] = [];
    const changed = new Set<Episode>();
    const maxGapMs = this.machine.maxGap * 1000;
    let point: Readonly<OperatingPoint> | undefined;
    for (let row = 0; row < frame.times.length; row++) {
      point = this.machine.observe(this.state.observer, frame, row);
      for (const { rule, episode } of this.watches) {
        // After a gap the episode ends where it was last seen, which late data can then only extend.
        if (point.time - episode.judgedAt > maxGapMs) this.end(rule, episode, findings);
        const outcome = advance(episode, rule, point);
        if (outcome === 'changed') changed.add(episode);
        else if (outcome === 'cleared') this.end(rule, episode, findings);
      }
    }
    if (point) this.point = { ...point, measured: { ...point.measured } };
    for (const { rule, episode } of this.watches) {
      if (changed.has(episode) && isRaised(episode)) findings.push(this.findingOf(rule, episode, true));
    }
    return findings;
  }

  activeFindings(): Finding[] {
    return this.watches
      .filter(({ episode }) => isRaised(episode))
      .map(({ rule, episode }) => this.findingOf(rule, episode, true));
  }

  private watchesOf(machine: Machine): Watch[] {
    return [overload(machine)].map((rule) => ({
      rule,
      episode: (this.state.episodes[`${rule.kind}/${rule.place ?? ''}`] ??= noEpisode()),
    }));
  }

  private end(rule: Rule, episode: Episode, findings: Finding[]): void {
    if (isRaised(episode)) findings.push(this.findingOf(rule, episode, false));
    Object.assign(episode, noEpisode());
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
      score: episode.peak,
      message: `${this.machine.name}: ${rule.describe(episode.peak)}`,
    };
  }
}
