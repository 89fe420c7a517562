import { connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { generate, type Packet, parser } from 'mqtt-packet';

/** A client that sends exactly the packets it is given, for what no library will do on request. */
export class RawClient {
  readonly closed: Promise<void>;
  private readonly received: Packet[] = [];
  private isClosed = false;
  private wake?: () => void;

  constructor(
    readonly socket: Duplex,
    private readonly protocolVersion = 4,
  ) {
    const reader = parser({ protocolVersion }).on('packet', (packet) => this.received.push(packet));
    socket.on('error', () => undefined);
    socket.on('data', (chunk) => {
      reader.parse(chunk);
      this.wake?.();
    });
    this.closed = new Promise<void>((resolve) => socket.on('end', resolve).on('close', resolve)).then(() => {
      this.isClosed = true;
      this.wake?.();
    });
  }

  static to(port: number, protocolVersion = 4) {
    return new RawClient(connect(port, '127.0.0.1'), protocolVersion);
  }

  encode(...packets: object[]) {
    const { protocolVersion } = this;
    const protocolId = protocolVersion === 3 ? 'MQIsdp' : 'MQTT';
    const whole = (packet: object) => ({ protocolVersion, protocolId, ...packet }) as Packet;
    return Buffer.concat(packets.map((packet) => generate(whole(packet), { protocolVersion })));
  }

  /** In one write. */
  send(...packets: object[]) {
    this.socket.write(this.encode(...packets));
    return this;
  }

  /** The next answers; by default, all until the link closes. */
  async answers(count = Infinity) {
    while (this.received.length < count && !this.isClosed)
      await new Promise<void>((resolve) => (this.wake = resolve));
    return this.received.splice(0, count);
  }
}
