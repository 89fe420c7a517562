import { Ledger, type ReadRecords, type Rebuild } from '@winch-twin/damage';
import {
  type LedgerRating,
  type LedgerStore,
  type RatedModel,
  type RegisteredMachine,
  type Shelf,
  timelineFor,
} from '@winch-twin/store';
import { type Frame, type Instant, joinSpans } from '@winch-twin/telemetry';
import { RebuildTimer } from './rebuild-timer';

const MOST_UNREACHABLE_SPANS = 50;

/** Where an edition's records are stored. A new draft has none until its first commit. */
interface Place {
  shelf?: Shelf;
}

function readerAt(store: LedgerStore, machine: string, place: Place): ReadRecords {
  return async (keys) => (place.shelf ? store.read(machine, place.shelf, keys) : keys.map(() => undefined));
}

/** A machine's ledger under one set of models. During a re-rating there are two. */
export class Edition {
  private readonly timer = new RebuildTimer();

  private constructor(
    public ledger: Ledger,
    public rating: LedgerRating,
    readonly place: Place,
  ) {}

  static async open(
    store: LedgerStore,
    machine: RegisteredMachine,
    shelf: Shelf,
    { models, unreachable }: LedgerRating,
  ): Promise<Edition> {
    const place = { shelf };
    const ledger = await Ledger.open(readerAt(store, machine.id, place), timelineFor(machine, models));
    return new Edition(ledger, { models, unreachable }, place);
  }

  async draft(
    store: LedgerStore,
    machine: RegisteredMachine,
    models: readonly RatedModel[],
  ): Promise<Edition> {
    const place = {};
    const ledger = await this.ledger.rerate(readerAt(store, machine.id, place), timelineFor(machine, models));
    const draft = new Edition(ledger, { ...this.rating, models }, place);
    draft.timer.hurry();
    return draft;
  }

  async follow(machine: RegisteredMachine, models = this.rating.models): Promise<void> {
    this.rating = { ...this.rating, models };
    this.ledger = await this.ledger.follow(timelineFor(machine, models));
    if (this.ledger.hasMarks) this.timer.hurry();
  }

  async fold(frame: Frame): Promise<void> {
    if (await this.ledger.fold(frame)) this.timer.noteLate(performance.now());
  }

  get isDue(): boolean {
    return this.ledger.hasMarks && this.timer.isDue(performance.now());
  }

  beginRebuild(expiredBefore: Instant): Rebuild | undefined {
    return this.ledger.beginRebuild({ expiredBefore });
  }

  /** True once it has been through all that was marked. */
  async endRebuild(rebuild: Rebuild): Promise<boolean> {
    // History had every sample before it was folded, so what it lacks now will not come back.
    const { span, outcome, caughtUp } = await this.ledger.endRebuild(rebuild, { acceptLoss: true });
    if (outcome === 'unreachable') {
      const unreachable = joinSpans([...this.rating.unreachable, span], 1).slice(-MOST_UNREACHABLE_SPANS);
      this.rating = { ...this.rating, unreachable };
    }
    if (caughtUp) this.timer.caughtUp(performance.now(), this.ledger.hasMarks);
    return caughtUp;
  }
}
