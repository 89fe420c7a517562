import type { Machine } from '@winch-twin/machine';
import type { Channel } from '@winch-twin/telemetry';

export const CHANNEL_NAMES: Readonly<Record<Channel, string>> = {
  tension: 'tension',
  slackTension: 'slack-side tension',
  ropeSpeed: 'rope speed',
  payout: 'payout',
  drumSpeed: 'drum speed',
  motorSpeed: 'motor speed',
  baleSpeed: 'bale speed',
  motorCurrent: 'motor current',
  knifeCurrent: 'knife current',
  supplyVoltage: 'supply voltage',
  pressure: 'pressure',
  motorTemperature: 'motor temperature',
  oilTemperature: 'oil temperature',
};

export function channelName({ model }: Machine, channel: Channel): string {
  return model.belt && channel === 'ropeSpeed' ? 'belt speed' : CHANNEL_NAMES[channel];
}

/** What the machine's operator calls its rope. */
export function ropeName({ model }: Machine): string {
  return model.belt ? 'belt' : (model.rope?.name ?? 'rope');
}

export function force(newtons: number): string {
  return Math.abs(newtons) < 1000 ? `${Math.round(newtons)} N` : `${(newtons / 1000).toFixed(2)} kN`;
}

export function speed(metresPerSecond: number): string {
  return `${metresPerSecond.toFixed(2)} m/s`;
}

export function percent(share: number): string {
  return `${Math.round(100 * share)} %`;
}

/** Follows a figure of load in a message. */
export function source(machine: Machine, estimated: boolean): string {
  return estimated && machine.effortChannel
    ? ` (estimated from ${CHANNEL_NAMES[machine.effortChannel]})`
    : '';
}
