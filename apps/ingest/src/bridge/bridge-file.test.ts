import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readBridgeFile } from './bridge-file';

const folder = mkdtempSync(join(tmpdir(), 'winch-twin-bridge-'));
afterAll(() => rmSync(folder, { recursive: true }));

function read(text: string) {
  writeFileSync(join(folder, 'bridge.yaml'), text);
  return readBridgeFile(join(folder, 'bridge.yaml'));
}

test.each([
  ['', [5, 4]],
  ['version: 3.1.1', [4]],
  ['version: 5', [5]],
])('"%s" tries the protocol levels %j', (line, versions) => {
  expect(read(`url: mqtt://broker\n${line}`).versions).toEqual(versions);
});

test('a login stands in the file or in the address', () => {
  expect(read('url: mqtt://broker\nusername: twin\npassword: 0123').identity).toEqual({
    clientId: 'winch-twin',
    username: 'twin',
    password: Buffer.from('0123'),
  });
  expect(read('url: mqtt://twin:p%40ss@broker?clientId=hut').identity).toEqual({
    clientId: 'hut',
    username: 'twin',
    password: Buffer.from('p@ss'),
  });
});

test('a file nested 50,000 deep is refused for that', () => {
  expect(() => read(`topics: ${'['.repeat(50_000)}`)).toThrow(
    /bridge file may have at most \d+ levels of nesting/,
  );
});
