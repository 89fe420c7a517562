import fc from 'fast-check';
import { generate, parser } from 'mqtt-packet';
import { splitRun } from './message-run';

const TOPIC = 'winch/a/telemetry';
const publish = (messageId: number, given = {}) =>
  generate({ cmd: 'publish', topic: TOPIC, qos: 1, messageId, payload: `${messageId}`, ...given });
const split = (...packets: Buffer[]) => splitRun(Buffer.concat(packets), Buffer.from(TOPIC));

function parse(bytes: Buffer) {
  const packets = [];
  parser()
    .on('packet', (packet) => packets.push(packet))
    .parse(bytes);
  return packets;
}

test('takes all messages but the last, and acknowledges them as a parser expects', () => {
  const long = 'x'.repeat(300);
  const run = split(publish(1, { dup: true }), publish(65_535, { payload: long, retain: true }), publish(3));
  expect(run.payloads.map(String)).toEqual(['1', long]);
  expect(parse(run.acknowledgements)).toMatchObject([
    { cmd: 'puback', messageId: 1 },
    { cmd: 'puback', messageId: 65_535 },
  ]);
  expect(run.rest).toEqual(publish(3));
});

test.each([
  ["another machine's topic", publish(3, { topic: 'winch/b/telemetry' })],
  ['a longer topic', publish(3, { topic: `${TOPIC}/more` })],
  ['QoS 0', publish(3, { qos: 0 })],
  ['QoS 2', publish(3, { qos: 2 })],
  ['a large message', publish(3, { payload: 'x'.repeat(20_000) })],
  ['a ping', generate({ cmd: 'pingreq' })],
])('stops at %s', (_, packet) => {
  const run = split(publish(1), publish(2), packet, publish(4));
  expect(run.payloads.map(String)).toEqual(['1']);
  expect(run.rest).toEqual(Buffer.concat([publish(2), packet, publish(4)]));
});

test('leaves a message that is cut off, wherever the cut falls', () => {
  const whole = Buffer.concat([publish(1), publish(2), publish(3)]);
  for (let length = 0; length < whole.length; length++) {
    const payloads = split(whole.subarray(0, length))?.payloads.map(String);
    expect(payloads).toEqual(length >= 2 * publish(1).length ? ['1'] : undefined);
  }
});

test('a damaged byte never makes it throw, or read a message otherwise than a parser does', () => {
  const whole = Buffer.concat([1, 2, 3, 4].map((id) => publish(id)));
  fc.assert(
    fc.property(fc.nat(whole.length - 1), fc.nat(255), (at, byte) => {
      const damaged = Buffer.from(whole).fill(byte, at, at + 1);
      const { payloads = [], rest = damaged } = split(damaged) ?? {};
      const taken = parse(damaged.subarray(0, damaged.length - rest.length));
      expect(taken).toMatchObject(payloads.map((payload) => ({ topic: TOPIC, qos: 1, payload })));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
