/** Samples are sent and stored in these units. A channel's position is part of the frame format: only append. */
export const CHANNEL_UNITS = {
  tension: 'N',
  slackTension: 'N',
  ropeSpeed: 'm/s',
  payout: 'm',
  drumSpeed: 'rpm',
  motorSpeed: 'rpm',
  baleSpeed: 'rpm',
  motorCurrent: 'A',
  knifeCurrent: 'A',
  supplyVoltage: 'V',
  pressure: 'bar',
  motorTemperature: '°C',
  oilTemperature: '°C',
} as const;

export type Channel = keyof typeof CHANNEL_UNITS;

export const CHANNELS = Object.keys(CHANNEL_UNITS) as readonly Channel[];

export const MACHINE_ID = /^[a-z0-9][a-z0-9_-]{0,62}$/;

export function isChannel(name: string): name is Channel {
  return Object.hasOwn(CHANNEL_UNITS, name);
}

export function telemetryTopic(machine: string): string {
  return `winch/${machine}/telemetry`;
}
