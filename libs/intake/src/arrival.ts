import type { ClockSetting } from '@winch-twin/store';
import {
  concatFrames,
  type Frame,
  InputError,
  type Instant,
  type PayloadReader,
} from '@winch-twin/telemetry';
import { applyClock } from './clock';

export interface Refused {
  readonly reason: string;
  readonly sample: string;
}

/** What came in from one machine at one moment, sorted by what becomes of it. */
export interface Arrival {
  readonly frame: Frame;
  readonly refused: readonly Refused[];
  /** One frame for each message, since a clock is corrected message by message. */
  readonly wronglyTimed?: readonly Frame[];
  readonly receivedAt: Instant;
}

export interface Reading {
  readonly reader: PayloadReader;
  readonly clock: ClockSetting | undefined;
  /** Each payload is one bare number, the value of this field. */
  readonly field: string | undefined;
}

const EXCERPT_BYTES = 2000;

export function readArrival(
  payloads: readonly Buffer[],
  receivedAt: Instant,
  { reader, clock, field }: Reading,
): Arrival {
  const frames: Frame[] = [];
  const refused: Refused[] = [];
  const wronglyTimed: Frame[] = [];
  for (const payload of payloads) {
    try {
      const read =
        field === undefined ? reader.read(payload, receivedAt) : reader.readValue(field, payload, receivedAt);
      const timed = applyClock(read.frame, receivedAt, read.timedOnReceipt ? undefined : clock);
      frames.push(timed.believable);
      if (timed.wronglyTimed) wronglyTimed.push(timed.wronglyTimed);
      for (const rejection of read.rejected) refused.push(rejection);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused.push({ reason: error.message, sample: payload.subarray(0, EXCERPT_BYTES).toString() });
    }
  }
  return { frame: concatFrames(frames), refused, wronglyTimed, receivedAt };
}
