import type { Machine } from '@winch-twin/machine';
import type { Frame, Instant, Span } from '@winch-twin/telemetry';
import { Detector } from './detector';
import type { Finding } from './finding';

export interface Past {
  read(span: Span): AsyncIterable<Frame>;
  /** Cuts a frame where the model changes. */
  byModel(frame: Frame): Iterable<[Machine, Frame]>;
  at(time: Instant): Machine;
}

export interface Review {
  readonly findings: Finding[];
  /** What must be reviewed again when more samples have come, since its outcome depends on them. */
  readonly unfinished?: Span;
}

const READ_ON_MS = 60_000;

/**
 * Detects again over a span that late samples have changed, with enough before it to settle the rules, and
 * enough after it to see each episode end. Nothing after `newest` is read: that belongs to live detection.
 */
export async function review(span: Span, newest: Instant, past: Past): Promise<Review> {
  const detector = new Detector(past.at(span.from));
  const warmUpMs = detector.warmUp * 1000;
  const affected = { from: span.from, to: span.to + warmUpMs };
  const findings: Finding[] = [];
  const push = (frame: Frame): void => {
    for (const [machine, part] of past.byModel(frame)) {
      if (machine !== detector.machine) findings.push(...detector.adopt(machine));
      findings.push(...detector.push(part).filter((finding) => !finding.active));
    }
  };
  const unfinished = (): Finding[] =>
    detector.activeFindings().filter(({ raisedAt }) => raisedAt < affected.to);

  let next = { from: span.from - warmUpMs, to: affected.to };
  do {
    for await (const frame of past.read({ from: next.from, to: Math.min(next.to, newest + 1) })) push(frame);
    // Doubling crosses a long silence in a few reads.
    next = { from: next.to, to: next.to + Math.max(READ_ON_MS, next.to - affected.to) };
  } while (next.from <= newest && unfinished().length > 0);

  const open = unfinished();
  const from = Math.min(span.to - 1, ...open.map(({ raisedAt }) => raisedAt));
  return {
    findings: [...findings, ...open].filter(
      ({ raisedAt, until }) => until >= affected.from && raisedAt < affected.to,
    ),
    unfinished: open.length > 0 || newest < affected.to ? { from, to: span.to } : undefined,
  };
}
