import type { Instant } from '@winch-twin/telemetry';
import type { Tally } from '../tally/tally';
import type { Epochs } from '../timeline';
import { HourMeter } from './hour-meter';
import { summarise, wearOf } from './part-wear';
import { stintsOf } from './stint';

/** One place in the machine, through all the pieces that have been fitted there. */
export interface DamageCurve {
  readonly id: string;
  readonly name: string;
  readonly times: Instant[];
  readonly damage: number[];
}

/** Each part's damage when it was fitted, and after each of `tallies`, which cover the whole history. */
export function damageOverTime(epochs: Epochs, tallies: readonly Tally[]): DamageCurve[] {
  const hourMeter = new HourMeter(epochs.hourMeter, tallies);
  const curves = new Map<string, DamageCurve>();
  for (const stint of stintsOf(epochs, Infinity)) {
    const { id, name } = stint.rated.part;
    const curve = curves.get(id) ?? { id, name, times: [], damage: [] };
    curves.set(id, curve);
    const plot = (time: Instant): void => {
      const missed = hourMeter.missedIn({ from: stint.from, to: stint.tally.samples > 0 ? time + 1 : time });
      curve.times.push(time);
      curve.damage.push(summarise(wearOf(stint, { missed, whole: stint.tally, now: time })).damage);
    };
    if (stint.fitting) plot(stint.from);
    for (const tally of tallies.filter(({ last }) => stint.holds(last))) {
      stint.add(tally);
      plot(tally.last);
    }
  }
  return [...curves.values()];
}
