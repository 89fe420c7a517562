import type { Socket } from 'node:net';
import type { ChannelTarget } from '@winch-twin/contract';
import type { Endpoint } from '../address-guard';
import type { Notice, Outcome, Recipients } from '../notice';

/** Opens a checked connection, which is closed for the channel when the attempt ends. */
export type Connect = (endpoint: Endpoint) => Promise<Socket>;

/** One attempt. Whatever it throws counts as a passing fault. */
export type Channel<Type extends ChannelTarget['type']> = (
  target: Extract<ChannelTarget, { type: Type }> & { readonly secret?: string | undefined },
  notice: Notice,
  connect: Connect,
  earlier?: Recipients,
) => Promise<Outcome>;
