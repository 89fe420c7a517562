import fc from 'fast-check';
import { generate, parser } from 'mqtt-packet';
import { PacketLimiter } from './packet-limit';

const LIMITS = { control: 40, publish: 200 };
const CONNECT = generate({ cmd: 'connect', clientId: 'a' });
const publish = (size: number, messageId = 1) =>
  generate({
    cmd: 'publish',
    topic: 't',
    qos: 1,
    messageId,
    payload: 'x'.repeat(size),
    dup: false,
    retain: false,
  });

test('however the bytes are cut up, ordinary packets pass whole and oversized ones are cut short', () => {
  // The topic and the packet id take 5 of a packet's bytes.
  const longestPayload = LIMITS.publish - 5;
  const sizes = fc.array(fc.oneof(fc.nat(300), fc.nat(20_000)), { maxLength: 8 });
  const cuts = fc.array(fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 30_000 })), {
    minLength: 1,
  });
  fc.assert(
    fc.property(sizes, cuts, (payloads, lengths) => {
      const bytes = Buffer.concat([CONNECT, ...payloads.map((size, index) => publish(size, index + 1))]);
      const limiter = new PacketLimiter(LIMITS);
      const seen = [];
      const reader = parser().on(
        'packet',
        (packet) => packet.cmd === 'publish' && seen.push([packet.messageId, packet.payload.length]),
      );
      for (let at = 0, cut = 0; at < bytes.length; cut++) {
        reader.parse(limiter.filter(bytes.subarray(at, (at += lengths[cut % lengths.length]))));
      }
      expect(seen).toEqual(payloads.map((size, index) => [index + 1, Math.min(size, longestPayload)]));
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('a large first packet, or a large packet that is no message, closes the connection', () => {
  const outcome = (...packets) => {
    const limiter = new PacketLimiter(LIMITS);
    return { passed: limiter.filter(Buffer.concat(packets)), exceeded: limiter.exceeded };
  };
  expect(outcome(publish(100))).toEqual({ passed: Buffer.alloc(0), exceeded: true });
  const subscribe = generate({
    cmd: 'subscribe',
    messageId: 1,
    subscriptions: [{ topic: 'x'.repeat(50), qos: 0 }],
  });
  expect(outcome(CONNECT, subscribe, publish(1))).toEqual({ passed: CONNECT, exceeded: true });
});

test('random bytes never make it throw, or hand on more than it was given', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 2000 }), (bytes) => {
      expect(new PacketLimiter(LIMITS).filter(Buffer.from(bytes)).length).toBeLessThanOrEqual(bytes.length);
    }),
    { seed: 2 },
  );
});
