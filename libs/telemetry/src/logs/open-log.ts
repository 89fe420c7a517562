import { InputError } from '../input-error';
import { DelimitedTable } from './formats/delimited';
import { HEADING_LINES } from './formats/heading';
import { logBytes } from './log-bytes';
import { linesOf } from './log-lines';
import type { LogOptions } from './log-options';
import type { LogSource } from './log-source';
import type { OpenLog, Table } from './table';

export function openLog(source: LogSource, options: LogOptions): OpenLog {
  const told = new Set<string>();
  const bytes: OpenLog['bytes'] = (pass) => logBytes(source, options, pass?.onProgress);
  return {
    name: source.name,
    options: options.ignoreSignals ? { ...options, signals: {} } : options,
    bytes,
    lines: (pass) => linesOf(bytes(pass), options.encoding),
    notice(text, topic = text) {
      if (told.has(topic)) return;
      told.add(topic);
      options.onNotice?.(`${source.name}: ${text}`);
    },
  };
}

/** Tells the format by the content, never by the file's name. */
export async function tableOf(log: OpenLog): Promise<Table> {
  const head: string[] = [];
  for await (const { texts } of log.lines()) {
    head.push(...texts.slice(0, HEADING_LINES - head.length));
    if (head.length >= HEADING_LINES) break;
  }
  if (head.every((line) => line.trim() === '')) throw new InputError('The log is empty.');
  return new DelimitedTable(head, log);
}
