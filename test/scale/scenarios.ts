import assert from 'node:assert/strict';
import type { Instances } from './instances';

export interface Scenario {
  name: string;
  title: string;
  /** Runs while the machines are publishing. */
  disturb?(instances: Instances): Promise<unknown>;
  /** Checks that the disturbance took effect. */
  confirm?(instances: Instances): void;
}

const READERS = ['historian', 'twin', 'fatigue'];

export const SCENARIOS: Scenario[] = [
  { name: 'steady', title: 'Two instances each of ingest, twin and fatigue' },
  {
    name: 'killed',
    title: 'One instance each of ingest, historian, twin, fatigue and planner killed',
    disturb: (instances) =>
      Promise.all(
        ['ingest', 'historian', 'twin', 'fatigue', 'planner'].map(async (service) => {
          const [victim] = instances.of(service);
          await instances.stop([victim], 'SIGKILL');
          await instances.start(service, victim.share, victim);
        }),
      ),
  },
  {
    name: 'resized',
    title: 'From two instances to three of twin and one of fatigue, the old and new overlapping',
    disturb: (instances) =>
      Promise.all(
        Object.entries({ twin: 3, fatigue: 1 }).map(async ([service, count]) => {
          const old = instances.of(service);
          await instances.startAll(service, count);
          await instances.stop(old);
        }),
      ),
  },
  {
    name: 'doubled',
    title: 'Every share of historian, twin and fatigue wrongly given to two instances',
    disturb: (instances) => Promise.all(READERS.map((service) => instances.start(service, '0/1'))),
    confirm(instances) {
      for (const service of READERS) {
        const logs = instances.of(service).map((instance) => instances.logOf(instance));
        assert(logs.join('').includes('Check each --share'), `No ${service} instance noticed its double.`);
      }
    },
  },
];
