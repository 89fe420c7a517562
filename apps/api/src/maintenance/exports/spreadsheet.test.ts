import { buffer } from 'node:stream/consumers';
import { spreadsheetOf } from './spreadsheet';

test.each([
  ['=1+1', "'=1+1"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['-2+3', "'-2+3"],
  ['worn;=1+1', `"worn;'=1+1"`],
  ['\t+1', `"\t'+1"`],
  ['a "kink", čađa', '"a ""kink"", čađa"'],
  [-2.5, '-2.5'],
  [false, 'false'],
])('%j is written as %j, under a byte order mark', async (value, written) => {
  const file = await buffer(spreadsheetOf({ value: (item) => item }, [value]));
  expect(file.toString()).toBe(`\uFEFFvalue\r\n${written}\r\n`);
});
