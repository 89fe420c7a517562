import { SEVERITIES } from '@winch-twin/detection';
import type { Machine } from '@winch-twin/machine';
import { type AnalysisResult, heaviest } from '../analysis';
import type { Bucket } from '../trace';
import { count, duration, force, localTime, percent } from './figures';
import { caption, type Markup, markup, section } from './markup';
import { STYLE } from './style';
import { alertsTable, cyclesTable, methodsTable, partsTable } from './tables';
import { tracePlot } from './trace-plot';
import { ropePlot, spectrumPlots } from './wear-plots';

const MOST_ALERTS = 100;

type Result = AnalysisResult & { readonly rejected: number };

function headline({ ratedTension }: Machine, result: Result): Markup {
  const { peakTension: peak, runningHours, travel, workCycles, alerts, notKnown } = result;
  const [main] = workCycles;
  const known = (value: string, reason?: string): string[] => (reason ? ['not known', reason] : [value]);
  const critical = alerts.filter(({ severity }) => severity === 'critical').length;
  const figures = [
    [
      peak?.estimated ? 'Peak tension, estimated' : 'Peak tension',
      peak ? force(peak.value) : 'not known',
      peak && `${percent(peak.value / ratedTension)} of rated`,
    ],
    ['Alerts', count(alerts.length), critical > 0 && `${count(critical)} critical`],
    ['Running', ...known(duration(3600 * runningHours), notKnown.runningHours)],
    ['Travel', ...known(`${count(travel)} m`, notKnown.travel)],
    ['Work cycles', ...known(count(main?.count ?? 0), main && notKnown.workCycles?.[main.kind])],
  ];
  return markup`<dl>${figures.map(
    ([name, value, remark]) => markup`<div><dt>${name}</dt><dd>${value}<small>${remark}</small></dd></div>`,
  )}</dl>`;
}

/** One printable page that loads nothing else. */
export function reportOf(machine: Machine, result: Result, trace: readonly Bucket[]): string {
  const { name, timeZone: zone } = machine;
  const { firstSampleAt: first, lastSampleAt: last, samples, rejected, parts, alerts } = result;
  const listed = alerts
    .toSorted((a, b) => SEVERITIES.indexOf(b.severity) - SEVERITIES.indexOf(a.severity))
    .slice(0, MOST_ALERTS)
    .sort((a, b) => Date.parse(a.raisedAt) - Date.parse(b.raisedAt));
  const rope = parts.find(({ kind }) => kind === 'rope');
  const body = [
    caption(
      first && last && `${localTime(first, zone)} to ${localTime(last, zone)} (${zone}) · `,
      `${count(samples)} samples`,
      rejected > 0 && ` · rows rejected: ${count(rejected)}`,
    ),
    headline(machine, result),
    result.warnings.map((warning) => markup`<p class="notice">${warning}</p>`),
    section('Part lives', partsTable(parts, zone)),
    section('Trace', tracePlot(machine, trace, listed)),
    section('Alerts', alertsTable(listed, alerts.length, machine)),
    section('Load spectrum', spectrumPlots(result.spectrum)),
    rope && section('Wear along the rope', ropePlot(rope.ropeMap)),
    section('Work cycles', cyclesTable(heaviest(result.cycles), zone)),
    parts.length > 0 && section('Methods', methodsTable(parts)),
  ];
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}: load and wear</title><style>${STYLE}</style></head>
<body><h1>${name}</h1>${body}
<footer class="note">Calculated by winch-twin. The lives are estimates, and replace no inspection.</footer></body></html>
`.text;
}
