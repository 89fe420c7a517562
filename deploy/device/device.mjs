#!/usr/bin/env node
// An example device for winch-twin. Every line goes to disk first, and leaves it only once the server has acknowledged it.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { ReadStream } from 'node:tty';
import mqtt from 'mqtt';

const {
  MQTT_URL = 'mqtt://127.0.0.1:1883',
  MACHINE,
  TOKEN,
  SERIAL_PORT,
  BAUD = '115200',
  SPOOL = 'spool',
} = process.env;

/** One file is one message. */
const FILE_BYTES = 32_000;
const SEND_EVERY_MS = 200;
const SYNC_EVERY_MS = 1000;

/** A queue of numbered files of lines. Only the newest is written to. */
class Spool {
  #open;

  constructor(folder) {
    fs.mkdirSync(folder, { recursive: true });
    this.folder = folder;
    this.closed = fs
      .readdirSync(folder)
      .filter((name) => /^\d+$/.test(name))
      .map(Number)
      .sort((a, b) => a - b);
    this.newest = this.closed.at(-1) ?? 0;
  }

  add(line) {
    this.#open ??= { file: fs.openSync(this.#path(++this.newest), 'a'), bytes: 0 };
    fs.appendFileSync(this.#open.file, `${line}\n`);
    this.#open.bytes += line.length + 1;
    if (this.#open.bytes >= FILE_BYTES) this.close();
  }

  sync() {
    if (this.#open) fs.fdatasyncSync(this.#open.file);
  }

  close() {
    if (!this.#open) return;
    this.sync();
    fs.closeSync(this.#open.file);
    this.#open = undefined;
    this.closed.push(this.newest);
  }

  /** The lines of the oldest file, without a last one that a crash has cut short. */
  oldest() {
    if (this.closed.length === 0) this.close();
    if (this.closed.length === 0) return undefined;
    return fs.readFileSync(this.#path(this.closed[0]), 'utf8').split('\n').slice(0, -1);
  }

  dropOldest() {
    fs.rmSync(this.#path(this.closed.shift()));
  }

  #path(number) {
    return join(this.folder, String(number));
  }
}

let lastStamp = 0;

/** The time must be set here: by the server's clock, a whole outage would have happened in one moment. */
function stamped(line) {
  const sample = JSON.parse(line);
  if (sample?.constructor !== Object) throw new Error('expected a JSON object');
  // Two samples of one millisecond would be taken for one.
  sample.ts ??= lastStamp = Math.max(Date.now(), lastStamp + 1);
  return JSON.stringify(sample);
}

function openInput() {
  if (!SERIAL_PORT) return process.stdin;
  const port = fs.openSync(
    SERIAL_PORT,
    fs.constants.O_RDONLY | fs.constants.O_NOCTTY | fs.constants.O_NONBLOCK,
  );
  execFileSync('stty', [BAUD, 'raw', '-echo', 'clocal'], { stdio: [port, 'ignore', 'inherit'] });
  return new ReadStream(port);
}

async function record(input, spool) {
  for await (const line of createInterface({ input })) {
    try {
      if (line.trim()) spool.add(stamped(line));
    } catch (error) {
      console.error(`Left out ${JSON.stringify(line.slice(0, 80))}: ${error.message}`);
      // After a failed write, as on a full disk, the file may end in half a line.
      if (error.syscall) spool.close();
    }
  }
}

function connect() {
  const client = mqtt.connect(MQTT_URL, {
    username: MACHINE,
    password: TOKEN,
    keepalive: 15,
    reconnectOnConnackError: true,
  });
  let said;
  const say = (news) => news !== said && console.error((said = news));
  client.on('connect', () => say('Connected.'));
  client.on('error', (error) =>
    say(`Not connected (${error.message || error.code}); keeping samples on disk.`),
  );
  return client;
}

/** Waits through any outage: the client sends the message again after each reconnect, until it is acknowledged. */
async function deliver(client, message) {
  for (;;) {
    try {
      return await client.publishAsync(`winch/${MACHINE}/telemetry`, message, { qos: 1 });
    } catch {
      // The client gives up on a message if the link breaks just as it has come back.
      await sleep(SEND_EVERY_MS);
    }
  }
}

if (!MACHINE || !TOKEN) {
  console.error("Set MACHINE to the machine's id and TOKEN to its token.");
  process.exit(2);
}

const spool = new Spool(SPOOL);
const client = connect();
let inputEnded = false;
record(openInput(), spool).then(() => (inputEnded = true));
setInterval(() => spool.sync(), SYNC_EVERY_MS).unref();

for (let lines = spool.oldest(); lines || !inputEnded; lines = spool.oldest()) {
  if (lines) {
    if (lines.length > 0) await deliver(client, `[${lines.join()}]`);
    spool.dropOldest();
  }
  if (spool.closed.length === 0) await sleep(SEND_EVERY_MS);
}
await client.endAsync(true);
