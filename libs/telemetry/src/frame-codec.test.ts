import fc from 'fast-check';
import { CHANNELS } from './channels';
import { frameOf, type Sample } from './frame';
import { decodeFrame, encodeFrame } from './frame-codec';

test('the stored form is format, channel bits, row count and doubles', () => {
  const bytes = encodeFrame({ times: [1], columns: { ropeSpeed: [-2] } });
  expect(bytes.toString('hex')).toBe(
    ['01', '04000000', '01000000', '000000000000f03f', '00000000000000c0'].join(''),
  );
});

test('any frame comes back as it was', () => {
  const sample = fc.record(
    { ts: fc.integer(), ...Object.fromEntries(CHANNELS.map((channel) => [channel, fc.double()])) },
    { requiredKeys: ['ts'] },
  );
  fc.assert(
    fc.property(fc.array(sample), (samples) => {
      const frame = frameOf(samples as Sample[]);
      expect(decodeFrame(encodeFrame(frame))).toEqual(frame);
    }),
    { seed: 1 },
  );
});

test('a newer format is refused', () => {
  expect(() => decodeFrame(Buffer.alloc(9, 2))).toThrow('format 2');
});
