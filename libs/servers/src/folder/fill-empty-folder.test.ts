import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDataFolder } from './data-folder';
import { fillEmptyFolder, FolderNotEmpty } from './fill-empty-folder';

let scratch;
let dir;

beforeEach(() => {
  scratch = fs.mkdtempSync(join(tmpdir(), 'winch-twin-fill-'));
  dir = join(scratch, 'data');
});

afterEach(() => fs.rmSync(scratch, { recursive: true }));

const write = async ({ path }) => fs.writeFileSync(join(path, 'stored'), 'x');

test('makes a private data folder of what was written', async () => {
  fs.mkdirSync(dir, { mode: 0o755 });
  await fillEmptyFolder(dir, write);
  expect(fs.readdirSync(dir).sort()).toEqual(['stored', 'winch-twin.json']);
  expect(fs.statSync(dir).mode & 0o777).toBe(0o700);
  await (await openDataFolder(dir)).release();
});

test('leaves nothing when the filling fails', async () => {
  const fail = (folder) => write(folder).then(() => Promise.reject(new Error('gone')));
  await expect(fillEmptyFolder(dir, fail)).rejects.toThrow('gone');
  expect(fs.readdirSync(scratch)).toEqual([]);

  fs.mkdirSync(dir);
  await expect(fillEmptyFolder(dir, fail)).rejects.toThrow('gone');
  expect(fs.readdirSync(dir)).toEqual([]);
});

test('refuses a folder that holds anything', async () => {
  fs.mkdirSync(dir);
  await write({ path: dir });
  await expect(fillEmptyFolder(dir, write)).rejects.toThrow(FolderNotEmpty);
  expect(fs.readdirSync(dir)).toEqual(['stored']);
});

test('nothing runs on what a killed filling has left, and the next starts afresh', async () => {
  fs.mkdirSync(join(dir, 'unfinished-restore', 'redis'), { recursive: true });
  await expect(openDataFolder(dir)).rejects.toThrow('holds other files');
  await fillEmptyFolder(dir, write);
  expect(fs.readdirSync(dir).sort()).toEqual(['stored', 'winch-twin.json']);
});
