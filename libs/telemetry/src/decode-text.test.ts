import iconv from 'iconv-lite';
import { decodeText } from './decode-text';

const TEXT = 'name: Süd – 40 °C, 5 €\n';

test.each([
  ['utf-8', false],
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16le', false],
  ['utf-16be', true],
  ['utf-16be', false],
  ['utf-32le', true],
  ['windows-1252', false],
] as const)('decodes %s, byte-order mark: %s', (encoding, addBOM) => {
  expect(decodeText(iconv.encode(TEXT, encoding, { addBOM }))).toBe(TEXT);
});

test('decodes nothing as no text', () => {
  expect(decodeText(new Uint8Array())).toBe('');
});
