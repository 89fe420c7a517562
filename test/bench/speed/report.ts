export interface Options {
  runs: number;
  quick: boolean;
  baseline: boolean;
  cpuProf?: string;
}

export interface Row {
  measure: string;
  result: string;
  target?: string;
  met?: boolean;
}

/** By the nearest rank. */
export function percentile(values: number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;
}

export const median = (values: number[]) => percentile(values, 0.5);

export const whole = (value: number) => Math.round(value).toLocaleString('en');

export const progress = (text: string) => console.error(`  ${text}`);

export function atMost(limit: number, measure: string, ratio: number, detail: string): Row {
  const result = `${ratio.toFixed(2)} times (${detail})`;
  return { measure, result, target: `at most ${limit} times`, met: ratio <= limit };
}

export async function secondsOf(work: () => Promise<unknown>) {
  const startedAt = performance.now();
  await work();
  return (performance.now() - startedAt) / 1000;
}
