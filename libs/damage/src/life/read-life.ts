import type { Instant } from '@winch-twin/telemetry';
import { readSpectrum } from '../counting/spectrum';
import type { Correction } from '../forecast/learning';
import type { RecentUse } from '../forecast/recent-use';
import { cyclesKey, TENSION_ESTIMATED, TRAVEL } from '../gauges/rating';
import { mergeAll, type Tally } from '../tally/tally';
import { isoTime, SECONDS_PER_HOUR } from '../time';
import type { Epochs } from '../timeline';
import { HourMeter } from './hour-meter';
import type { Life, PartLife, RetiredPart } from './life';
import { totalsNotKnown } from './not-known';
import { Outlook } from './outlook';
import { readPartWear } from './part-wear';
import { stintsOf } from './stint';

export interface LifeOptions {
  /** Ages and forecasts count from here, or from the newest sample if that is later. */
  readonly now: Instant;
  /** From `learnCorrections`. */
  readonly corrections?: ReadonlyMap<string, Correction>;
}

function gapWarnings({ gaps, unseen, running }: Tally, maxGap: number): string[] {
  if (gaps < 10 || unseen < 0.1 * running) return [];
  return [
    `${gaps} gaps between samples were longer than maxGap (${maxGap} s), ${Math.round(unseen / gaps)} s on average, ` +
      'and the running in them is not counted. If the device reports slowly or on change, raise maxGap in the model.',
  ];
}

/** `tallies` cover the machine's whole history, in time order. */
export function readLife(
  epochs: Epochs,
  tallies: readonly Tally[],
  recent: RecentUse,
  options: LifeOptions,
): Life {
  const whole = mergeAll(epochs, tallies);
  const now = Math.max(options.now, whole.last);
  const model = epochs.modelAt(now);
  const hourMeter = new HourMeter(epochs.hourMeter, tallies);
  const outlook = new Outlook(model, recent, now, hourMeter.coverage());

  const parts: PartLife[] = [];
  const retired: RetiredPart[] = [];
  for (const stint of stintsOf(epochs, now)) {
    for (const tally of tallies) stint.add(tally);
    stint.changeRopeUntil(now);
    const { successor, fitting, rated } = stint;
    const worn = readPartWear(stint, { missed: hourMeter.missedIn(stint), whole, now });
    if (!successor) parts.push(outlook.forecast(worn, rated.gauges, options.corrections?.get(worn.id)));
    // A first fitting dated before any sample describes the part that the machine came with, and retires nothing.
    else if (fitting || stint.tally.samples > 0) {
      retired.push({ ...worn, retiredAt: isoTime(successor.at), reason: successor.reason ?? 'other' });
    }
  }

  return {
    asOf: outlook.asOf,
    parts,
    retired,
    samples: whole.samples,
    firstSampleAt: whole.samples > 0 ? isoTime(whole.first) : null,
    lastSampleAt: whole.samples > 0 ? isoTime(whole.last) : null,
    runningHours: whole.running / SECONDS_PER_HOUR,
    estimatedHours: hourMeter.missedIn({ from: -Infinity, to: Infinity }) / SECONDS_PER_HOUR,
    hoursWithInferredTension: (whole.meters[TENSION_ESTIMATED]?.sum ?? 0) / SECONDS_PER_HOUR,
    runningPace: outlook.runningPace(),
    workCycles: model.machine.cycleKinds.map((kind) => ({
      kind,
      count: whole.meters[cyclesKey(kind)]?.sum ?? 0,
      pace: outlook.paceOf(cyclesKey(kind)),
    })),
    travel: whole.meters[TRAVEL]?.sum ?? 0,
    notKnown: totalsNotKnown(model.machine, whole),
    spectrum: readSpectrum(whole.spectrum),
    gaps: { count: whole.gaps, hours: whole.unseen / SECONDS_PER_HOUR },
    warnings: gapWarnings(whole, model.machine.maxGap),
    calendar: outlook.calendar,
  };
}
