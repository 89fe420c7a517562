import { DateTime } from 'luxon';

const SIGNIFICANT = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Three digits, with a power of ten where zeros would be hard to count. */
export function figure(value: number): string {
  if (value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9)) return SIGNIFICANT.format(value);
  const [digits = '', power = ''] = value.toExponential(1).split('e');
  const raised = power
    .replace('+', '')
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(+digit));
  return `${digits}·10${raised}`;
}

export const count = (value: number): string => Math.round(value).toLocaleString('en');
export const percent = (share: number): string => `${figure(100 * share)} %`;
export const force = (newtons: number): string =>
  newtons >= 1000 ? `${figure(newtons / 1000)} kN` : `${figure(newtons)} N`;

export function duration(seconds: number): string {
  if (seconds < 120) return `${figure(seconds)} s`;
  return seconds < 7200 ? `${figure(seconds / 60)} min` : `${figure(seconds / 3600)} h`;
}

export function localTime(time: string | number, zone: string, format = 'd LLL yyyy, HH:mm:ss'): string {
  return DateTime.fromJSDate(new Date(time), { zone }).toFormat(format, { locale: 'en' });
}
