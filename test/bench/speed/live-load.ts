import { setTimeout as sleep } from 'node:timers/promises';
import { type Sample, samplesOf } from '@winch-twin/telemetry';
import { type Machine, signalOf } from './load';
import type { Stack } from './stack';

export const MESSAGES_A_SECOND = 5000;
const TICK_MS = 2;

export interface LiveOptions {
  messagesASecond?: number;
  /** May change a sample before it is encoded. */
  alter?(machine: Machine, sample: Sample): void;
  /** Called after each second of the load, with the samples sent so far. */
  onSecond?(second: number, samples: number): void;
}

/**
 * Publishes each sample as a message of its own when the clock reaches its time, however far behind the
 * server is. The machines are spread evenly over the period. Answers with the number of samples.
 */
export async function publishLive(
  stack: Pick<Stack, 'publishers' | 'finished'>,
  machines: Machine[],
  seconds: number,
  { messagesASecond = MESSAGES_A_SECOND, alter, onSecond }: LiveOptions = {},
) {
  const rate = messagesASecond / machines.length;
  const start = Date.now() + 1000;
  const devices = machines.map((machine, at) => {
    const signal = signalOf(machine, start + Math.floor((at * 1000) / messagesASecond), rate);
    // Stretches of unequal length keep the machines from all being simulated at one moment.
    let stretch = (at + 1) / machines.length;
    const prepare = () => {
      let samples: Sample[] = [];
      for (; samples.length === 0; stretch = 1) samples = samplesOf(signal(stretch));
      for (const sample of samples) alter?.(machine, sample);
      return { samples, next: 0 };
    };
    return { publisher: stack.publishers[at], prepare, ready: prepare() };
  });

  let sent = 0;
  for (let second = 0; second < seconds; await sleep(TICK_MS)) {
    const now = Date.now();
    for (const device of devices) {
      while (device.ready.samples[device.ready.next].ts <= now) {
        const { ready } = device;
        device.publisher.send([JSON.stringify(ready.samples[ready.next++])]);
        sent++;
        if (ready.next === ready.samples.length) device.ready = device.prepare();
      }
    }
    while (second < seconds && now - start >= (second + 1) * 1000) {
      second++;
      onSecond?.(second, sent);
    }
  }
  await Promise.all(stack.publishers.map((publisher) => publisher.flush()));
  await stack.finished(sent);
  return sent;
}
