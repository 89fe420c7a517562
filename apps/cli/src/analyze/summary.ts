import type { AnalysisResult } from './analysis';

export function summaryOf(name: string, result: AnalysisResult & { readonly rejected: number }): string {
  const { samples, rejected, firstSampleAt, lastSampleAt, peakTension, runningHours, travel, alerts, parts } =
    result;
  const peak = peakTension
    ? `${peakTension.value.toFixed(0)} N${peakTension.estimated ? ' (estimated)' : ''} at ${peakTension.at}`
    : 'not known';
  const widest = Math.max(...parts.map(({ id }) => id.length));
  return [
    name,
    `  ${samples} samples from ${firstSampleAt} to ${lastSampleAt}; rows rejected: ${rejected}`,
    `  Peak tension ${peak}`,
    `  ${runningHours.toFixed(2)} h of running, ${travel.toFixed(0)} m of travel`,
    `  Work cycles: ${result.workCycles.map(({ kind, count }) => `${count} ${kind}`).join(', ') || 'none'}`,
    '',
    alerts.length > 0 ? 'Alerts' : 'No alerts',
    ...alerts.map(({ raisedAt, severity, message }) => `  ${raisedAt}  ${severity.padEnd(8)}  ${message}`),
    '',
    parts.length > 0 ? 'Damage (1 is end of life)' : 'The model has no part whose damage can be counted',
    ...parts.map(({ id, damage, mechanisms }) => {
      const each = Object.entries(mechanisms).map(
        ([mechanism, share]) => `${mechanism} ${share.toExponential(2)}`,
      );
      return `  ${id.padEnd(widest)}  ${damage.toExponential(2).padEnd(9)}  ${each.join(', ')}`;
    }),
  ].join('\n');
}
