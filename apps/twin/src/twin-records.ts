import { Injectable } from '@nestjs/common';
import { Bus, type Cursor, type Partition } from '@winch-twin/bus';
import { endUnwatched, type Finding, isEnabled } from '@winch-twin/detection';
import {
  AlertRecorder,
  CycleStore,
  LiveStore,
  MachineStore,
  type RegisteredMachine,
  StateStore,
} from '@winch-twin/store';
import { MachineTwin, type TwinState } from './machine-twin';

/** Loads twins, and stages what they have become for a cursor's next commit. */
@Injectable()
export class TwinRecords {
  private readonly states: StateStore<TwinState>;

  constructor(
    bus: Bus,
    private readonly machines: MachineStore,
    private readonly live: LiveStore,
    private readonly alerts: AlertRecorder,
    private readonly cycles: CycleStore,
  ) {
    this.states = new StateStore(bus, 'twin');
  }

  async load(partition: Partition): Promise<Map<string, MachineTwin>> {
    const states = await this.states.inPartition(partition);
    const machines = await this.machines.inPartition(partition);
    return new Map(machines.map((machine) => [machine.id, new MachineTwin(machine, states.get(machine.id))]));
  }

  /** The twin under its machine's present record; undefined if the machine is gone. */
  async refresh(id: string, twin: MachineTwin | undefined): Promise<MachineTwin | undefined> {
    const machine = await this.machines.get(id);
    return machine && (twin ? Object.assign(twin, { machine }) : new MachineTwin(machine));
  }

  saveState(cursor: Cursor, twin: MachineTwin): void {
    cursor.onCommit(twin, (transaction) => {
      const { live } = twin;
      this.states.set(transaction, twin.machine.id, twin.state);
      if (live) this.live.set(transaction, live);
      for (const cycle of twin.takeCycles()) this.cycles.put(transaction, twin.machine, cycle);
    });
  }

  /** Stored alerts are looked at too, since live detection does not hold those that were found in late samples. */
  async endUnwatched({ machine, channels }: MachineTwin): Promise<Finding[]> {
    const active = await this.alerts.active(machine.id);
    return active.length > 0 ? endUnwatched(machine.current, channels, active) : [];
  }

  /** A rule that is off now raises nothing, not even from samples that an earlier model judges. */
  async saveFindings(
    cursor: Cursor,
    { id, current }: RegisteredMachine,
    found: readonly Finding[],
  ): Promise<void> {
    const findings = found.map((finding) =>
      isEnabled(current, finding.kind) ? finding : { ...finding, active: false, extendsOnly: true },
    );
    for (const change of await this.alerts.changesFor(id, findings)) {
      cursor.onCommit(change, (transaction) => this.alerts.record(transaction, change, Date.now()));
      cursor.commitSoon();
    }
  }
}
