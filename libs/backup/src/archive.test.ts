import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '@winch-twin/telemetry';
import { readArchive, writeArchive } from './archive';
import type { ArchiveRecord } from './records';

const FIRST_LINE = 'winch-twin backup, format 2\n';
const key = (value: Buffer): ArchiveRecord => ({
  kind: 'key',
  name: Buffer.from('wt:a'),
  value,
  expiresAt: 0,
});
const RECORDS: ArchiveRecord[] = [
  { kind: 'heading', madeAt: 5, secrets: { a: 'b' } },
  key(Buffer.from('value')),
];

let folder;
let path;

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'winch-twin-archive-'));
  path = join(folder, 'site.backup');
});

afterEach(() => fs.rmSync(folder, { recursive: true }));

async function* each(records, failure?: Error) {
  yield* records;
  if (failure) throw failure;
}

async function read(bytes?: Buffer | string) {
  if (bytes !== undefined) fs.writeFileSync(path, bytes);
  const records = [];
  for await (const record of readArchive(path)) records.push(record);
  return records;
}

async function written(records = RECORDS) {
  await writeArchive(path, each(records));
  return fs.readFileSync(path);
}

test('gives back its records, also one that spans many reads', async () => {
  const large = Buffer.alloc(300_000, 'rope');
  await written([...RECORDS, key(large)]);
  const records = await read();
  expect(records.slice(0, 2)).toEqual(RECORDS);
  expect(large.equals(records[2].value)).toBe(true);
});

test('is refused when cut short anywhere', async () => {
  const bytes = await written();
  for (let length = 0; length < bytes.length; length++)
    await expect(read(bytes.subarray(0, length))).rejects.toThrow(InputError);
});

test('is refused when any byte is changed, even if it is compressed again', async () => {
  const plain = gunzipSync((await written()).subarray(FIRST_LINE.length));
  for (let at = 0; at < plain.length; at++) {
    const changed = Buffer.from(plain);
    changed[at] ^= 1;
    await expect(read(Buffer.concat([Buffer.from(FIRST_LINE), gzipSync(changed)]))).rejects.toThrow(
      'damaged',
    );
  }
});

test('names a newer format, a foreign file and a missing one', async () => {
  await expect(read()).rejects.toThrow('no such file');
  await expect(read('winch-twin backup, format 3\n...')).rejects.toThrow(
    'has format 3, from a newer winch-twin',
  );
  await expect(read('ts,tension\n')).rejects.toThrow('is no winch-twin backup');
});

test('keeps the earlier backup when a new one fails', async () => {
  await written();
  await expect(writeArchive(path, each(RECORDS.slice(0, 1), new Error('gone')))).rejects.toThrow('gone');
  expect(fs.readdirSync(folder)).toEqual(['site.backup']);
  expect(await read()).toEqual(RECORDS);
});

test('never replaces a file that is no backup', async () => {
  fs.writeFileSync(path, 'ts,tension\n');
  await expect(written()).rejects.toThrow('exists and is no winch-twin backup');
  expect(fs.readFileSync(path, 'utf8')).toBe('ts,tension\n');
});
