import { Readable } from 'node:stream';
import { stringify } from 'csv-stringify/sync';

type Cell = string | number | boolean | null | undefined;

/** By heading. */
export type Columns<Item> = Readonly<Record<string, (item: Item) => Cell>>;

/** Without it, Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = '\uFEFF';

/**
 * Where a formula could begin: at the start of a cell, and after what a spreadsheet that expects semicolons or tabs
 * would take for the end of one.
 */
const FORMULA_START = /(?<=^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/g;

function lineOf(cells: Cell[]): string {
  const safe = cells.map((cell) => (typeof cell === 'string' ? cell.replace(FORMULA_START, "'") : cell));
  return stringify([safe], {
    record_delimiter: 'windows',
    quoted_match: /[;\t\r\n]/,
    cast: { boolean: String },
  });
}

/** CSV in which text stays text. Numbers stay numbers, negative ones too. */
export function spreadsheetOf<Item>(
  columns: Columns<Item>,
  items: AsyncIterable<Item> | Iterable<Item>,
): Readable {
  async function* lines(): AsyncGenerator<string> {
    yield BYTE_ORDER_MARK + lineOf(Object.keys(columns));
    for await (const item of items) yield lineOf(Object.values(columns).map((cell) => cell(item)));
  }
  return Readable.from(lines(), { objectMode: false });
}
