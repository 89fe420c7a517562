import { compileModel } from '@winch-twin/machine';
import { fileSource, readLogsInOrder, suggestTensionUnit, zoneOption } from '@winch-twin/telemetry';
import { logFormatOf } from '../log-options';
import { LogProgress } from '../log-progress';
import { loadModel, type Settings } from '../model-option';
import { Analysis } from './analysis';
import { summaryOf } from './summary';

export interface AnalyzeOptions {
  readonly model: string;
  readonly set?: Settings;
  readonly json?: boolean;
}

export async function analyze(paths: readonly string[], options: AnalyzeOptions): Promise<void> {
  const machine = compileModel(await loadModel(options.model, options.set));
  const sources = paths.map(fileSource);
  const progress = new LogProgress(sources);
  const analysis = new Analysis(machine);
  let rows = 0;
  await progress.during(async () => {
    const frames = readLogsInOrder(sources, {
      ...zoneOption(machine.timeZone),
      ...logFormatOf(options),
      ...progress.listeners(),
      signals: machine.signals,
      onRows: (count) => (rows += count),
    });
    for await (const frame of frames) analysis.add(frame);
  });

  const result = { rows, rejected: progress.rejected, ...analysis.result() };
  const { peakTension } = result;
  const unitWarning =
    peakTension?.estimated === false
      ? suggestTensionUnit(peakTension.value, machine.ratedTension)
      : undefined;
  for (const warning of [unitWarning ?? [], result.warnings].flat()) console.error(warning);
  console.log(options.json ? JSON.stringify(result, null, 2) : summaryOf(machine.name, result));
}
