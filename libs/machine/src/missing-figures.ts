import type { Channel } from '@winch-twin/telemetry';
import type { Winch } from './winch';

/** For each channel that would tell the rope speed or the tension, what the model lacks for that, in words. */
export type MissingFigures = Readonly<Partial<Record<Channel, string>>>;

const SOURCES = {
  ropeSpeed: { drumSpeed: 'drum speed', motorSpeed: 'motor speed' },
  tension: { motorCurrent: 'motor current', pressure: 'pressure' },
} as const;

const QUANTITY_NAMES = { ropeSpeed: 'rope speed', tension: 'tension' };

/** What can be worked out from another channel. */
export type Inferred = keyof typeof SOURCES;

export function missingFigures({ model, main, law }: Winch): MissingFigures {
  const drum = model.drum ? [] : ['drum diameter (drum.diameter)'];
  const { id } = model.stages.find(({ ratio }) => ratio === undefined) ?? {};
  const ratio = Number.isNaN(main.ratio) ? [`gear ratio (${id ? `stages.${id}.ratio` : 'stages'})`] : [];
  const both = [...ratio, ...drum].join(' and no ');
  return {
    ...(drum[0] && { drumSpeed: drum[0] }),
    ...(both && { motorSpeed: both }),
    ...(both && law && { [law.channel]: both }),
  };
}

/** Names the missing figure, where that is all that keeps a channel which the machine `sends` from telling a quantity. */
export function whyNotInferred(
  missing: MissingFigures,
  quantity: Inferred,
  sends: (channel: Channel) => boolean,
): string | undefined {
  const sent = (Object.entries(SOURCES[quantity]) as [Channel, string][]).filter(([each]) => sends(each));
  const [channel, name] = sent.find(([each]) => missing[each]) ?? [];
  if (!channel) return undefined;
  return `The model gives no ${missing[channel]}, so the ${name} tells no ${QUANTITY_NAMES[quantity]}.`;
}
