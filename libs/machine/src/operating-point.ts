import type { Instant } from '@winch-twin/telemetry';

/**
 * A machine at one sample: its channels calibrated and joined, in SI, with what the model lets us infer.
 * NaN is unknown, and unknown is never zero.
 */
export interface OperatingPoint {
  time: Instant;
  /** On the tight side, at the drum; measured, or else estimated. Never below zero. */
  tension: number;
  tensionEstimated: boolean;
  /** What the overload rule watches: the tension, or on an endless rope the pull. */
  load: number;
  /** Positive hauls in. Measured, or else from whichever speed channel is there. */
  ropeSpeed: number;
  /** In rad/s. Measured, or else from whichever speed channel is there. */
  drumSpeed: number;
  /** Measured only. */
  payout: number;
  windingDiameter: number;
  /** How much faster the drum's surface moves than a loaded rope; 0 when it grips or cannot be told. */
  slipSpeed: number;
  /** Rope or drum is moving. */
  running: boolean;
  /** The kinds of work cycle that are counted at this very sample. Each cycle is counted once, as it starts. */
  cyclesStarted: readonly string[];
}
