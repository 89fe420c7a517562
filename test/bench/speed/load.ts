import { generate } from 'mqtt-packet';
import { simulate } from '@winch-twin/simulator';
import {
  type Channel,
  type Frame,
  type Instant,
  type Sample,
  samplesOf,
  telemetryTopic,
} from '@winch-twin/telemetry';

const FOUR_CHANNELS: Record<string, Channel[]> = {
  'ski-tow': ['tension', 'ropeSpeed', 'drumSpeed', 'motorSpeed'],
  'paraglider-winch': ['tension', 'ropeSpeed', 'payout', 'motorCurrent'],
  'log-winch': ['tension', 'ropeSpeed', 'drumSpeed', 'motorCurrent'],
  'bale-cutter': ['ropeSpeed', 'drumSpeed', 'motorCurrent', 'knifeCurrent'],
  'hydraulic-winch': ['tension', 'ropeSpeed', 'payout', 'pressure'],
};

export interface Machine {
  id: string;
  type: string;
  seed: number;
}

/** The five built-in types in turn. */
export function machinesOf(count: number): Machine[] {
  const types = Object.keys(FOUR_CHANNELS);
  return Array.from({ length: count }, (_, seed) => ({
    id: `m${seed}`,
    type: types[seed % types.length],
    seed,
  }));
}

/** Each call of the answer gives the next seconds of a machine's simulated work. */
export function signalOf({ type, seed }: Machine, start: Instant, rate: number) {
  const run = simulate({ type, seed, start, rate, optionalSensors: true });
  return (seconds: number): Frame => {
    const { times, columns } = run.advance(seconds);
    return {
      times,
      columns: Object.fromEntries(FOUR_CHANNELS[type].map((name) => [name, columns[name] ?? []])),
    };
  };
}

/** Ready-made PUBLISH packets at QoS 1. Packet `n` lies between offsets `n` and `n + 1`. */
export interface Packets {
  bytes: Buffer;
  offsets: number[];
}

/** Encodes one machine's messages, numbering them on from call to call. */
export function encoderOf({ id }: Machine, samplesAMessage = 1) {
  const header = { cmd: 'publish', topic: telemetryTopic(id), qos: 1, dup: false, retain: false } as const;
  let count = 0;
  return (samples: Sample[]): Packets => {
    const packets: Buffer[] = [];
    const offsets = [0];
    for (let at = 0; at < samples.length; at += samplesAMessage) {
      const payload = JSON.stringify(
        samplesAMessage === 1 ? samples[at] : samples.slice(at, at + samplesAMessage),
      );
      const packet = generate({ ...header, messageId: (count++ % 65_535) + 1, payload });
      offsets.push(offsets[packets.length] + packet.length);
      packets.push(packet);
    }
    return { bytes: Buffer.concat(packets), offsets };
  };
}

/** A stretch of work at 10 Hz for every machine. */
export interface Stretch {
  samples: number;
  packets: Packets[];
}

/** Stretches of the given seconds, one after the other, of which the last ends now. */
export function encodeStretches(machines: Machine[], seconds: number[], samplesAMessage: number): Stretch[] {
  const start = Date.now() - 1000 * seconds.reduce((sum, length) => sum + length);
  const stretches = seconds.map((): Stretch => ({ samples: 0, packets: [] }));
  for (const machine of machines) {
    const signal = signalOf(machine, start, 10);
    const encode = encoderOf(machine, samplesAMessage);
    stretches.forEach((stretch, at) => {
      const samples = samplesOf(signal(seconds[at]));
      stretch.samples += samples.length;
      stretch.packets.push(encode(samples));
    });
  }
  return stretches;
}
