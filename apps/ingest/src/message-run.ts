/** PUBLISH at QoS 1, whatever its DUP and RETAIN flags. */
const [KIND_BITS, PUBLISH_QOS_1] = [0xf6, 0x32];
const PUBACK = 0x4002;
const MORE = 0x80;

export interface MessageRun {
  readonly payloads: readonly Buffer[];
  /** Their PUBACK packets, in order. */
  readonly acknowledgements: Buffer;
  /** From the run's last message on. */
  readonly rest: Buffer;
}

interface Message {
  readonly id: number;
  readonly payloadAt: number;
  readonly end: number;
}

/**
 * Splits off the whole messages to `topic` that a chunk begins with, all but the last. A backlog comes as such runs,
 * and aedes spends more on each message than the twin does. Through the last it still paces the connection.
 */
export function splitRun(chunk: Buffer, topic: Buffer): MessageRun | undefined {
  const messages: Message[] = [];
  for (let next = messageAt(chunk, 0, topic); next; next = messageAt(chunk, next.end, topic))
    messages.push(next);
  messages.pop();
  const last = messages.at(-1);
  if (!last) return undefined;
  const acknowledgements = Buffer.allocUnsafe(4 * messages.length);
  const payloads = messages.map(({ id, payloadAt, end }, index) => {
    acknowledgements.writeUInt32BE(PUBACK * 0x10000 + id, 4 * index);
    return chunk.subarray(payloadAt, end);
  });
  return { payloads, acknowledgements, rest: chunk.subarray(last.end) };
}

/** Only one of under 16 kB, whose length takes at most two bytes. */
function messageAt(chunk: Buffer, start: number, topic: Buffer): Message | undefined {
  if (start + 5 > chunk.length || (chunk.readUInt8(start) & KIND_BITS) !== PUBLISH_QOS_1) return undefined;
  const low = chunk.readUInt8(start + 1);
  const high = low < MORE ? 0 : chunk.readUInt8(start + 2);
  const topicAt = start + (low < MORE ? 4 : 5);
  const end = topicAt - 2 + (low % MORE) + high * MORE;
  const payloadAt = topicAt + topic.length + 2;
  if (high >= MORE || end > chunk.length || payloadAt > end) return undefined;
  if (chunk.readUInt16BE(topicAt - 2) !== topic.length) return undefined;
  for (let at = 0; at < topic.length; at++) if (chunk[topicAt + at] !== topic[at]) return undefined;
  return { id: chunk.readUInt16BE(payloadAt - 2), payloadAt, end };
}
