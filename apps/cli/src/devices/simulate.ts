import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { faultsOf, simulate, type SimulationOptions } from '@winch-twin/simulator';
import { CHANNELS, csvOf, InputError } from '@winch-twin/telemetry';
import { findTarget } from '../client/target';
import type { TargetOptions } from '../client/target-options';
import { onInterrupt } from '../interrupt';
import { Device } from './device';
import { publishLive } from './live-simulation';

export interface SimulateOptions extends TargetOptions {
  readonly fault?: string;
  readonly faultAfter?: number;
  readonly listFaults?: boolean;
  readonly seed: number;
  readonly duration?: number;
  readonly rate: number;
  readonly optionalSensors?: boolean;
  readonly out?: string;
  readonly start?: string;
  readonly machine?: string;
}

type Plan = Omit<SimulationOptions, 'start'>;

const DEFAULT_START = '2025-01-06T09:00:00Z';
const DEFAULT_FILE_SECONDS = 1800;

export async function runSimulation(type: string, options: SimulateOptions): Promise<void> {
  const faults = faultsOf(type);
  if (options.listFaults) {
    for (const { name, description, alert } of faults)
      console.log(`${name.padEnd(22)}${alert.kind.padEnd(11)}${description}`);
    return;
  }
  const { seed, duration, rate, fault: name, faultAfter: after } = options;
  const optionalSensors =
    options.optionalSensors ?? faults.find((fault) => fault.name === name)?.needsOptionalSensors;
  const plan = {
    type,
    seed,
    duration,
    rate,
    optionalSensors,
    fault: name === undefined ? undefined : { name, after },
  };
  await (options.machine === undefined ? writeCsv(plan, options) : publish(plan, options.machine, options));
}

async function writeCsv(plan: Plan, { start = DEFAULT_START, out }: SimulateOptions): Promise<void> {
  if (!/^\d{4}-\d\d-\d\dT.*(Z|[+-]\d\d:?\d\d)$/.test(start) || Number.isNaN(Date.parse(start))) {
    throw new InputError(`--start: expected a time such as ${DEFAULT_START}.`);
  }
  const whole = { ...plan, start: Date.parse(start), duration: plan.duration ?? DEFAULT_FILE_SECONDS };
  const { columns } = simulate({ ...whole, duration: undefined }).advance(1 / (plan.rate ?? 1) + 1);
  const lines = csvOf(
    CHANNELS.filter((channel) => channel in columns),
    simulate(whole).frames(),
  );
  if (out === undefined) return pipeline(lines, process.stdout, { end: false });
  await pipeline(lines, createWriteStream(out)).catch((error: NodeJS.ErrnoException) => {
    throw error.code ? new InputError(`Cannot write ${out}: ${error.message}.`) : error;
  });
  console.error(`Wrote ${whole.duration} s of a simulated ${plan.type} to ${out}.`);
}

async function publish(plan: Plan, machine: string, options: SimulateOptions): Promise<void> {
  const start = Date.now();
  const simulation = simulate({ ...plan, start });
  const interrupted = onInterrupt();
  const device = await Device.connect(await findTarget(options), machine, 'simulate', options.token);
  console.error(`Publishing a simulated ${plan.type} as ${machine}. Ctrl-C stops it.`);
  try {
    await publishLive(simulation, start, device, interrupted);
    await device.flush();
  } finally {
    await device.close();
  }
}
