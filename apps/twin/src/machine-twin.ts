import type { Samples } from '@winch-twin/bus';
import {
  Detector,
  type DetectorState,
  type Finding,
  hear,
  judgeSilence,
  judgeWrongClock,
  neverHeard,
  type Newest,
  nothingSeen,
  type Presence,
  type Review,
  sequence,
  silenceLimitMs,
  validReadings,
} from '@winch-twin/detection';
import type { LiveState, RegisteredMachine } from '@winch-twin/store';
import { type Instant, instantSpan, joinSpans, type Span } from '@winch-twin/telemetry';

export interface TwinState {
  /** The model version that the detector's state belongs to. */
  readonly model: number;
  readonly detector: DetectorState;
  readonly newest: Newest;
  readonly presence: Presence;
  readonly peakTension: number;
  /** Changed by late samples, and not reviewed yet. */
  readonly late: readonly Span[];
  /** Reviewed as far as the samples went; to be reviewed again when more come. */
  readonly unfinished: readonly Span[];
}

const JOIN_LATE_WITHIN_MS = 5 * 60_000;

/** One machine as the twin knows it. Each method answers with the findings that it led to. */
export class MachineTwin {
  private detector: Detector;
  private model: number;
  private readonly newest: Newest;
  private readonly presence: Presence;
  private peakTension: number;
  private late: readonly Span[];
  private unfinished: readonly Span[];
  private inReview: readonly Span[] = [];

  constructor(
    public machine: RegisteredMachine,
    saved?: TwinState,
  ) {
    this.model = saved?.model ?? machine.latest.version;
    this.detector = new Detector(machine.ofVersion(this.model), saved?.detector);
    this.newest = saved?.newest ?? nothingSeen();
    this.presence = saved?.presence ?? neverHeard();
    this.peakTension = saved?.peakTension ?? 0;
    this.late = saved?.late ?? [];
    this.unfinished = saved?.unfinished ?? [];
  }

  get state(): TwinState {
    const { model, newest, presence, peakTension, unfinished } = this;
    return {
      model,
      detector: this.detector.state,
      newest,
      presence,
      peakTension,
      late: [...this.inReview, ...this.late],
      unfinished,
    };
  }

  get needsReview(): boolean {
    return this.late.length > 0;
  }

  /** Undefined until this process has judged a sample; what was stored before then still stands. */
  get live(): LiveState | undefined {
    const { machine } = this.detector;
    const derived = this.detector.derived();
    if (!derived) return undefined;
    const { heardAt } = this.presence;
    return {
      machine: this.machine.id,
      time: this.newest.time,
      measured: validReadings(this.newest, machine.maxGap),
      derived,
      peakTension: this.peakTension,
      working: this.detector.working,
      onlineUntil: heardAt && heardAt + silenceLimitMs(machine),
    };
  }

  take({ frame, receivedAt, live }: Samples): Finding[] {
    for (const tension of frame.columns.tension ?? [])
      if (tension > this.peakTension) this.peakTension = tension;
    const { fresh, late } = sequence(this.newest, frame, this.detector.machine.maxGap);
    if (late.length > 0) this.markLate(late.map(instantSpan));
    if (fresh.times.length === 0) return [];
    if (this.unfinished.length > 0) this.markLate(this.unfinished);
    this.unfinished = [];

    const findings: Finding[] = [];
    for (const [machine, part] of this.machine.byModel(fresh)) {
      const { version } = this.machine.versionAt(part.times[0] ?? NaN);
      if (version !== this.model) findings.push(...this.detector.adopt(machine));
      this.model = version;
      findings.push(...this.detector.push(part));
    }
    if (live) findings.push(...hear(this.presence, this.newest.time, receivedAt, this.detector.working));
    return findings;
  }

  takeWrongClock(receivedAt: Instant, errorMs: number): Finding[] {
    return judgeWrongClock(this.presence, this.machine.current, receivedAt, errorMs);
  }

  judgeSilence(now: Instant, listeningSince: Instant): Finding[] {
    return judgeSilence(this.presence, this.detector.machine, now, listeningSince);
  }

  /** Hands out the late spans. They stay in the saved state until the review has ended. */
  beginReview(): { spans: readonly Span[]; newest: Instant } {
    [this.inReview, this.late] = [this.late, []];
    return { spans: this.inReview, newest: this.newest.time };
  }

  /** Without reviews, the attempt failed and the spans wait again. */
  endReview(reviewedUpTo: Instant, reviews?: readonly Review[]): Finding[] {
    if (!reviews) this.markLate(this.inReview);
    this.inReview = [];
    const unfinished = reviews?.flatMap((review) => review.unfinished ?? []) ?? [];
    if (this.newest.time > reviewedUpTo) this.markLate(unfinished);
    else this.unfinished = joinSpans([...this.unfinished, ...unfinished], JOIN_LATE_WITHIN_MS);
    return reviews?.flatMap((review) => review.findings) ?? [];
  }

  private markLate(spans: readonly Span[]): void {
    this.late = joinSpans([...this.late, ...spans], JOIN_LATE_WITHIN_MS);
  }
}
