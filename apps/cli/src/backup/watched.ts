import type { Contents, Watcher } from '@winch-twin/backup';
import { Failure } from '../failure';
import { onInterrupt } from '../interrupt';

const PROGRESS_EVERY = 1_000_000;

const number = (count: number): string => count.toLocaleString('en');

/** Tells how the work goes, and lets Ctrl-C end it cleanly. */
export async function watched<T>(work: (watcher: Watcher) => Promise<T>): Promise<T> {
  const signal = onInterrupt();
  let told = 0;
  const onProgress = (samples: number): void => {
    if (samples - told >= PROGRESS_EVERY) console.error(`${number((told = samples))} samples so far`);
  };
  try {
    return await work({ signal, onProgress, onWarning: console.error });
  } catch (error) {
    throw signal.aborted ? new Failure('Stopped before the end, so nothing was kept.') : error;
  }
}

export function describe({ machines, samples }: Contents): string {
  return `${number(samples)} samples of ${machines.size} ${machines.size === 1 ? 'machine' : 'machines'}`;
}
