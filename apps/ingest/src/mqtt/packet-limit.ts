import { PAYLOAD_LIMITS } from '@winch-twin/telemetry';

export const PACKET_LIMITS = {
  /** Any packet but a message, and so all that a stranger can make us hold. */
  control: 8192,
  /** Room for the longest topic and one byte of payload too many. */
  publish: PAYLOAD_LIMITS.bytes + 65_540,
} as const;

const PUBLISH = 3;
const MORE = 0x80;
const LONGEST_LENGTH = 4;

/**
 * Follows MQTT's framing, since mqtt-packet would buffer a packet of up to 256 MB. An oversized message is cut short
 * rather than refused: it then gets a reason and an acknowledgement, where a closed connection would have the
 * device send it again for ever.
 */
export class PacketLimiter {
  private header: number[] = [];
  private toPass = 0;
  private toDrop = 0;
  private first = true;
  /** A packet was too large to take. Only what came before it was handed on, and the connection must be closed. */
  exceeded = false;

  constructor(
    private readonly limits: { readonly control: number; readonly publish: number } = PACKET_LIMITS,
  ) {}

  /** The bytes to hand on. */
  filter(chunk: Buffer): Buffer {
    const pieces: Buffer[] = [];
    // Bytes from `kept` on are handed on as they are, so that an ordinary chunk is never copied.
    let kept = 0;
    let at = 0;
    while (at < chunk.length) {
      const left = chunk.length - at;
      if (this.toPass > 0) {
        at += Math.min(this.toPass, left);
        this.toPass = Math.max(0, this.toPass - left);
      } else if (this.toDrop > 0) {
        pieces.push(chunk.subarray(kept, at));
        kept = at += Math.min(this.toDrop, left);
        this.toDrop = Math.max(0, this.toDrop - left);
      } else {
        const start = at;
        const carried = this.header.length;
        while (at < chunk.length && !this.hasWholeHeader) this.header.push(chunk[at++] ?? 0);
        const header = this.hasWholeHeader ? this.beginPacket() : [];
        if (this.exceeded) return Buffer.concat([...pieces, chunk.subarray(kept, start)]);
        if (carried === 0 && header.length > 0 && this.toDrop === 0) continue;
        pieces.push(chunk.subarray(kept, start), Buffer.from(header));
        kept = at;
      }
    }
    return pieces.length === 0 ? chunk : Buffer.concat([...pieces, chunk.subarray(kept)]);
  }

  private get hasWholeHeader(): boolean {
    const { length } = this.header;
    return length > LONGEST_LENGTH || (length > 1 && (this.header[length - 1] ?? 0) < MORE);
  }

  /** The header to hand on, which tells the shortened length if need be. */
  private beginPacket(): number[] {
    const { header, first, limits } = this;
    let length = 0;
    for (let index = header.length - 1; index > 0; index--)
      length = length * MORE + ((header[index] ?? 0) % MORE);
    const type = header[0] ?? 0;
    this.header = [];
    this.first = false;
    this.exceeded = length > limits.control && (first || type >> 4 !== PUBLISH);
    this.toPass = Math.min(length, limits.publish);
    this.toDrop = length - this.toPass;
    return this.toDrop === 0 ? header : [type, ...encodeLength(this.toPass)];
  }
}

function encodeLength(length: number): number[] {
  return length < MORE ? [length] : [MORE | (length % MORE), ...encodeLength(Math.floor(length / MORE))];
}
