import type { Frame, Span } from '@winch-twin/telemetry';
import type { Epochs } from '../timeline';
import { type Hours, spanOf } from './marks';
import { type ReadHistory, type Recount, recount } from './recount';

/** The slow half of rebuilding some hours. It touches no records, so the ledger can go on folding beside it. */
export class Rebuild {
  /** What the ledger has folded since, with the first row that was in order. */
  readonly folded: [frame: Frame, firstRow: number][] = [];
  /** The hours that late samples have marked since. */
  readonly marked: Hours[] = [];
  /** Stays undefined for hours whose samples have expired. */
  result?: Recount;

  constructor(
    private readonly epochs: Epochs,
    readonly hours: Hours,
    private readonly newest: Frame,
    private readonly reachable: boolean,
    /** Whether the day still had its hours. */
    readonly byHour: boolean,
  ) {}

  get span(): Span {
    return spanOf(this.hours);
  }

  /** Whether the hours held the ledger's newest row. */
  get isOpen(): boolean {
    return (this.newest.times[0] ?? Infinity) < this.span.to;
  }

  /** History must already hold every sample that the ledger had folded. */
  async count(history: ReadHistory): Promise<void> {
    if (this.reachable) this.result = await recount(this.epochs, history, this.span, this.newest);
  }
}
