import { deepStrictEqual } from 'node:assert';
import { eventually } from '../support/eventually';
import { Dice } from './dice';
import { type Fault, inflict, planFaults } from './faults';
import { fleetOf } from './fleet';
import { alertsOf, differences, ordersOf, outcomeOf } from './outcome';
import { Sender } from './sender';
import { Site } from './site';

/** Ten times as fast as the machines' own time. */
const MESSAGE_EVERY_MS = 100;
const SETTLE_WITHIN_MS = 150_000;
const PLAN_WITHIN_MS = 45_000;
const LOG_TAIL = 3000;
const ALL_TOGETHER = ['api ingest historian twin fatigue planner'];

export interface ChaosOptions {
  readonly seed: number;
  readonly faults: number;
  /** The services of each process. */
  readonly layout: readonly string[];
  readonly say?: (news: string) => void;
}

/** Runs a fleet through faults, then the same samples through an undisturbed system, and compares the two. */
export function runChaos({ seed, faults: count, layout, say = () => undefined }: ChaosOptions) {
  say('Starting the system');
  return Site.run(layout, async (site) => {
    const faults: Fault[] = [];
    let messages = 0;
    const senders = await runFleet(site, seed, async (send) => {
      const pace = setInterval(() => (messages += send(1)), MESSAGE_EVERY_MS);
      await inflict(site, planFaults(site, new Dice(`${seed}/faults`), count), (fault) =>
        say(`${faults.push(fault)}: ${fault.kind}, ${fault.target}`),
      ).finally(() => clearInterval(pace));
      say('Waiting for the backlog to drain');
    });

    say('Sending the same samples to an undisturbed system');
    return Site.run(ALL_TOGETHER, async (calm) => {
      const calmSenders = await runFleet(calm, seed, async (send) => void send(messages));
      await untilPlannersAgree(site, calm);
      const outcome = await outcomeOf(site.system, senders);
      const undisturbed = await outcomeOf(calm.system, calmSenders);
      const crashes = site.services.flatMap(({ name, crashes }) =>
        crashes.map((log) => `${name} crashed: ${log}`),
      );
      return { faults, outcome, undisturbed, problems: [...differences(outcome, undisturbed), ...crashes] };
    });
  });
}

/** `send` has every machine send that many messages. Resolves once all are acknowledged and nothing is pending. */
async function runFleet(site: Site, seed: number, work: (send: (count: number) => number) => Promise<void>) {
  const senders: Sender[] = [];
  try {
    for (const machine of fleetOf(seed))
      senders.push(
        new Sender(machine, await site.system.addMachine(machine.id, machine.model), site.devicePort),
      );
    await work((count) => {
      for (const sender of senders) sender.send(count);
      return count;
    });
    await site.healthy();
    for (const sender of senders) await eventually(() => assertSettled(site, sender), SETTLE_WITHIN_MS);
    return senders;
  } catch (error) {
    for (const { name, log } of site.services)
      console.error(`The log of ${name} ends:\n${log.slice(-LOG_TAIL)}`);
    throw error;
  } finally {
    for (const sender of senders) sender.close();
  }
}

async function assertSettled({ system }: Site, { machine: { id }, unacknowledged }: Sender): Promise<void> {
  if (unacknowledged > 0) throw new Error(`${id} has ${unacknowledged} messages unacknowledged.`);
  const { pending } = await system.get(`/machines/${id}/ingest`);
  if (pending > 0) throw new Error(`${id} has ${pending} samples pending.`);
}

/** `pending` does not cover the planner. The disturbed one has had long by now, so this waits for the other. */
async function untilPlannersAgree(...sites: Site[]): Promise<void> {
  await eventually(async () => {
    const lists = await Promise.all(
      sites.map(async ({ system }) => [await alertsOf(system), await ordersOf(system)]),
    );
    deepStrictEqual(lists[0], lists[1]);
  }, PLAN_WITHIN_MS).catch(() => undefined);
}
