import { InputError } from '@winch-twin/telemetry';
import { BALE_CUTTER } from './bale-cutter/blueprint';
import type { Blueprint, Dynamics } from './blueprint';
import type { Fault, FaultInfo } from './fault';
import { HYDRAULIC_WINCH } from './hydraulic-winch/blueprint';
import { LOG_WINCH } from './log-winch/blueprint';
import { PARAGLIDER_WINCH } from './paraglider-winch/blueprint';
import { Run, type RunPlan } from './run';
import { signalFaults } from './signal-faults';
import { SKI_TOW } from './ski-tow/blueprint';

export type Progress = Pick<Run<Dynamics>, 'sampleUntil' | 'truth' | 'cyclesDone' | 'restEnds'>;

/** A blueprint with its machine's class hidden, so that the five can stand in one table. */
interface Entry {
  readonly faults: readonly FaultInfo[];
  start(plan: Omit<RunPlan<Dynamics>, 'fault'>, faultName?: string): Progress;
}

function entry<M extends Dynamics>(type: string, blueprint: Blueprint<M>): [string, Entry] {
  const faults = [...blueprint.faults, ...signalFaults(blueprint)];
  const faultNamed = (name: string): Fault<M> => {
    const found = faults.find((fault) => fault.name === name);
    if (found) return found;
    const known = faults.map((fault) => fault.name).join(', ');
    throw new InputError(`The simulated ${type} has no fault "${name}". Its faults are: ${known}.`);
  };
  const start: Entry['start'] = (plan, name) =>
    new Run(blueprint, { ...plan, fault: name === undefined ? undefined : faultNamed(name) });
  return [type, { faults, start }];
}

const CATALOGUE = new Map([
  entry('ski-tow', SKI_TOW),
  entry('paraglider-winch', PARAGLIDER_WINCH),
  entry('log-winch', LOG_WINCH),
  entry('bale-cutter', BALE_CUTTER),
  entry('hydraulic-winch', HYDRAULIC_WINCH),
]);

export const SIMULATED_TYPES: readonly string[] = [...CATALOGUE.keys()];

export function lookUp(type: string): Entry {
  const found = CATALOGUE.get(type);
  if (found) return found;
  throw new InputError(`There is no simulated type "${type}". The types are: ${SIMULATED_TYPES.join(', ')}.`);
}

export function faultsOf(type: string): FaultInfo[] {
  return lookUp(type).faults.map(({ name, description, alert, needsOptionalSensors }) => ({
    name,
    description,
    alert,
    ...(needsOptionalSensors && { needsOptionalSensors }),
  }));
}
