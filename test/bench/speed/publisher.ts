import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { generate } from 'mqtt-packet';
import type { Packets } from './load';

/** Mosquitto's default for the messages that may be unacknowledged on one connection. */
const WINDOW = 20;
const PUBACK_BYTES = 4;

/** A device that only writes ready-made bytes and counts acknowledgements. A client library would cost as much as the server. */
export class Publisher {
  private readonly queue: (Packets & { next: number })[] = [];
  private sent = 0;
  private receivedBytes = 0;
  private closed = false;
  private onChange?: () => void;

  private constructor(private readonly socket: Socket) {
    socket.on('data', ({ length }) => {
      this.receivedBytes += length;
      this.pump();
      this.onChange?.();
    });
    socket.on('error', () => undefined);
    socket.on('close', () => {
      this.closed = true;
      this.onChange?.();
    });
  }

  static async connect(port: number, id: string, token: string) {
    const socket = connect({ port, host: '127.0.0.1', noDelay: true });
    socket.write(
      generate({ cmd: 'connect', clientId: id, username: id, password: Buffer.from(token), keepalive: 0 }),
    );
    const [connack] = await once(socket, 'data');
    if (connack[3] !== 0) throw new Error(`${id} was refused with code ${connack[3]}.`);
    return new Publisher(socket);
  }

  send(packets: Packets, from = 0, to = packets.offsets.length - 1) {
    if (to > from)
      this.queue.push({ bytes: packets.bytes, offsets: packets.offsets.slice(from, to + 1), next: 0 });
    this.pump();
  }

  /** Resolves when everything is acknowledged. */
  flush() {
    return new Promise<void>((resolve, reject) => {
      this.onChange = () => {
        if (this.queue.length === 0 && this.inFlight === 0) resolve();
        else if (this.closed)
          reject(new Error('The server closed a connection with messages unacknowledged.'));
      };
      this.onChange();
    });
  }

  close() {
    this.socket.destroy();
  }

  private get inFlight() {
    return this.sent - Math.floor(this.receivedBytes / PUBACK_BYTES);
  }

  /** Waits for half the window, so that a write carries several packets. */
  private pump() {
    while (this.queue.length > 0 && this.inFlight <= WINDOW / 2) {
      const head = this.queue[0];
      const end = Math.min(head.next + WINDOW - this.inFlight, head.offsets.length - 1);
      this.socket.write(head.bytes.subarray(head.offsets[head.next], head.offsets[end]));
      this.sent += end - head.next;
      head.next = end;
      if (end === head.offsets.length - 1) this.queue.shift();
    }
  }
}
