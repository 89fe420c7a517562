export type Acknowledge = (error?: Error) => void;

/** One connection's messages, stored and answered in the order of their arrival. */
export class Inbox {
  private readonly payloads: Buffer[] = [];
  private readonly acknowledgements: Acknowledge[] = [];
  /** Settles when everything that has arrived so far is answered. */
  private answered = Promise.resolve();
  /** Why a message was not stored. Storing later ones would put them ahead of it when it is sent again. */
  private failure?: Error;

  constructor(private readonly store: (payloads: Buffer[]) => Promise<void>) {}

  add(payloads: readonly Buffer[], acknowledge: Acknowledge): void {
    if (this.payloads.length === 0) queueMicrotask(() => this.handOver());
    for (const payload of payloads) this.payloads.push(payload);
    this.acknowledgements.push(acknowledge);
  }

  /** aedes hands in all the packets of one socket read at once, so they share one call of `store`. */
  private handOver(): void {
    const payloads = this.payloads.splice(0);
    const acknowledgements = this.acknowledgements.splice(0);
    const outcome =
      this.failure ??
      this.store(payloads).then(
        () => undefined,
        (error: unknown) => (this.failure = error instanceof Error ? error : new Error(String(error))),
      );
    // An error closes the connection without an acknowledgement.
    this.answered = this.answered.then(async () => {
      const error = await outcome;
      for (const acknowledge of acknowledgements) acknowledge(error);
    });
  }
}
