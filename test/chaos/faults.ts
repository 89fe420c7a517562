import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../support/eventually';
import type { Dice } from './dice';
import type { Site } from './site';

export type Kind = 'kill' | 'freeze' | 'cut' | 'lose answers';

export interface Fault {
  readonly kind: Kind;
  readonly target: string;
  /** After the fault before it began, so faults overlap. */
  readonly afterMs: number;
  readonly lastsMs: number;
}

/** Longer than any command to Redis may take. */
const LONG_FREEZE_MS = 12_000;
const LONG_FREEZE_EVERY = 3;
const RESTART_WITHIN_MS = 300_000;

/** Every fault that the site allows comes once, in a seeded order, before any comes again. */
export function planFaults(site: Site, dice: Dice, count: number): Fault[] {
  const pairs = (kinds: Kind[], targets: Map<string, unknown>) =>
    kinds.flatMap((kind) => [...targets.keys()].map((target) => ({ kind, target })));
  const all = [...pairs(['kill', 'freeze'], site.processes), ...pairs(['cut', 'lose answers'], site.links)];
  const faults: Fault[] = [];
  for (let round = 1; faults.length < count; round++) {
    for (const { kind, target } of dice.shuffled(all)) {
      const long = kind === 'freeze' && round % LONG_FREEZE_EVERY === 0;
      const lastsMs = long ? LONG_FREEZE_MS : dice.between(200, 2000);
      faults.push({ kind, target, afterMs: dice.between(200, 2000), lastsMs });
    }
  }
  return faults.slice(0, count);
}

/** Resolves when all are over. A process that is still restarting gets its fault once it runs. */
export async function inflict(
  site: Site,
  faults: readonly Fault[],
  onFault: (fault: Fault) => void,
): Promise<void> {
  const lasting = new Map<unknown, Promise<void>>();
  try {
    for (const fault of faults) {
      await sleep(fault.afterMs);
      const victim = fault.kind === 'kill' || fault.kind === 'freeze' ? site.processes : site.links;
      await lasting.get(victim.get(fault.target));
      const end = await BEGIN[fault.kind](site, fault.target);
      onFault(fault);
      lasting.set(victim.get(fault.target), sleep(fault.kind === 'kill' ? 100 : fault.lastsMs).then(end));
    }
  } finally {
    await Promise.all(lasting.values());
  }
}

/** Each answers with what ends the fault. */
const BEGIN: Record<Kind, (site: Site, target: string) => Promise<() => void>> = {
  async kill(site, target) {
    await signal(site, target, 'SIGKILL');
    return () => undefined;
  },
  async freeze(site, target) {
    const pid = await signal(site, target, 'SIGSTOP');
    return () => void (site.processes.get(target)?.pid === pid && process.kill(pid, 'SIGCONT'));
  },
  async cut({ links }, target) {
    links.get(target)?.cut();
    return () => links.get(target)?.mend();
  },
  async 'lose answers'({ links }, target) {
    links.get(target)?.loseAnswers();
    return () => {
      links.get(target)?.cut();
      links.get(target)?.mend();
    };
  },
};

/** The pid is that of our own child, which has not been reaped, so it cannot be another process's. */
function signal(site: Site, target: string, name: NodeJS.Signals): Promise<number> {
  return eventually(() => {
    const pid = site.processes.get(target)?.pid;
    if (pid === undefined) throw new Error(`${target} did not come back.`);
    process.kill(pid, name);
    return pid;
  }, RESTART_WITHIN_MS);
}
