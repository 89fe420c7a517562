import { filterFrame, type Frame, settle, type Span } from '@winch-twin/telemetry';
import { emptyIntake, Intake } from '../tally/intake';
import type { Tally } from '../tally/tally';
import type { Epochs } from '../timeline';

/** A machine's stored samples in a span, as frames in time order. */
export type ReadHistory = (span: Span) => AsyncIterable<Frame>;

export interface Recount {
  /** The tallies of the hours that have ended. */
  readonly ended: Tally[];
  /** Set where the span holds the ledger's newest row, to carry on from there. */
  readonly intake?: Intake;
}

/** Counts whole hours afresh. History may be ahead of the ledger, so it is read only up to the `newest` row. */
export async function recount(
  epochs: Epochs,
  history: ReadHistory,
  span: Span,
  newest: Frame,
): Promise<Recount> {
  const newestTime = newest.times[0] ?? Infinity;
  const read = { from: span.from - epochs.lookback, to: Math.min(span.to, newestTime) };
  const intake = new Intake(epochs, emptyIntake());
  const tallies: Tally[] = [];
  for await (const frame of history(read)) {
    tallies.push(
      ...intake.add(settle(filterFrame(frame, (time) => time >= read.from && time < read.to)).frame),
    );
  }
  const open = newestTime < span.to;
  tallies.push(...(open ? intake.add(newest) : intake.openTallies()));
  return { ended: tallies.filter(({ last }) => last >= span.from), intake: open ? intake : undefined };
}
