import { SECONDS_PER_HOUR } from '../time';
import { countResidue, joinResidues, type OnCycle } from './rainflow';

/** The last class takes everything above it. */
const CLASSES = 64;

type Cells = Record<number, number>;

/** Tension in classes of `width` newtons. It is for display: damage is summed from the exact cycles. */
export interface Spectrum {
  width: number;
  residue: number[];
  /** Closed cycles by `range class · CLASSES + mean class`. */
  matrix: Cells;
  largestRange: number;
  /** By tension class. */
  runningSeconds: Cells;
}

export interface LoadSpectrum {
  /** Each class runs from its `range`, `mean` or `tension` up by this many newtons. */
  readonly classWidth: number;
  readonly rainflowCycles: number;
  readonly largestRange: number;
  readonly matrix: readonly { range: number; mean: number; cycles: number }[];
  readonly timeAtLoad: readonly { tension: number; hours: number }[];
}

/** Has a round class width that gives 10 to 25 classes up to the rated tension. */
export function emptySpectrum(ratedTension: number): Spectrum {
  const widest = ratedTension / 10;
  const decade = 10 ** Math.floor(Math.log10(widest));
  const width = decade * ([5, 2].find((step) => step * decade <= widest) ?? 1);
  return { width, residue: [], matrix: {}, largestRange: 0, runningSeconds: {} };
}

const classOf = (spectrum: Spectrum, force: number): number =>
  Math.min(CLASSES - 1, Math.floor(force / spectrum.width));

function addToCell(cells: Cells, cell: number, amount: number): void {
  cells[cell] = (cells[cell] ?? 0) + amount;
}

export function addTimeAtLoad(spectrum: Spectrum, tension: number, seconds: number): void {
  addToCell(spectrum.runningSeconds, classOf(spectrum, tension), seconds);
}

export function cycleRecorder(spectrum: Spectrum): OnCycle {
  return (range, mean, count) => {
    addToCell(spectrum.matrix, classOf(spectrum, range) * CLASSES + classOf(spectrum, mean), count);
    if (range > spectrum.largestRange) spectrum.largestRange = range;
  };
}

function matrixOf({ matrix, width }: Spectrum): LoadSpectrum['matrix'] {
  return Object.entries(matrix).map(([cell, cycles]) => ({
    range: Math.floor(Number(cell) / CLASSES) * width,
    mean: (Number(cell) % CLASSES) * width,
    cycles,
  }));
}

/** The result has the later one's classes. */
export function mergeSpectra(earlier: Spectrum, later: Spectrum): Spectrum {
  const merged = { ...later, matrix: { ...later.matrix }, runningSeconds: { ...later.runningSeconds } };
  const record = cycleRecorder(merged);
  const middle = earlier.width / 2;
  for (const { range, mean, cycles } of matrixOf(earlier)) record(range + middle, mean + middle, cycles);
  for (const [cell, seconds] of Object.entries(earlier.runningSeconds)) {
    addTimeAtLoad(merged, Number(cell) * earlier.width + middle, seconds);
  }
  merged.largestRange = Math.max(earlier.largestRange, later.largestRange);
  merged.residue = joinResidues(earlier.residue, later.residue, record);
  return merged;
}

export function readSpectrum(spectrum: Spectrum): LoadSpectrum {
  const whole = { ...spectrum, matrix: { ...spectrum.matrix } };
  countResidue(whole.residue, cycleRecorder(whole));
  const matrix = matrixOf(whole);
  return {
    classWidth: whole.width,
    rainflowCycles: matrix.reduce((sum, { cycles }) => sum + cycles, 0),
    largestRange: whole.largestRange,
    matrix,
    timeAtLoad: Object.entries(whole.runningSeconds).map(([cell, seconds]) => ({
      tension: Number(cell) * whole.width,
      hours: seconds / SECONDS_PER_HOUR,
    })),
  };
}
