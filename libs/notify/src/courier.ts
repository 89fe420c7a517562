import { once } from 'node:events';
import type { ChannelTarget } from '@winch-twin/contract';
import { InputError } from '@winch-twin/telemetry';
import { AddressGuard, type Endpoint, endpointOf } from './address-guard';
import type { Connect } from './channels/channel';
import { sendEmail } from './channels/email';
import { callHttp } from './channels/http';
import { sendMqtt } from './channels/mqtt';
import { sendNtfy } from './channels/ntfy';
import { sendWebhook } from './channels/webhook';
import type { Notice, Outcome } from './notice';

const ATTEMPT_MS = 20_000;
const LONGEST_ERROR = 300;

export interface Destination {
  readonly target: ChannelTarget;
  readonly secret?: string | undefined;
}

export function serverOf(target: ChannelTarget): Endpoint {
  if (target.type !== 'email') return endpointOf(target.url);
  return { host: target.host, port: target.port, tls: target.security !== 'none' };
}

/** Makes single attempts, each within a time limit and through the address guard. It never throws. */
export class Courier {
  readonly guard = new AddressGuard();

  send({ target, secret }: Destination, notice: Notice): Promise<Outcome> {
    return this.attempt((connect) => {
      switch (target.type) {
        case 'email':
          return sendEmail({ ...target, secret }, notice, connect);
        case 'webhook':
          return sendWebhook({ ...target, secret }, notice, connect);
        case 'ntfy':
          return sendNtfy({ ...target, secret }, notice, connect);
        case 'mqtt':
          return sendMqtt({ ...target, secret }, notice, connect);
      }
    });
  }

  ping(url: string): Promise<Outcome> {
    return this.attempt((connect) => callHttp(url, connect));
  }

  private async attempt(work: (connect: Connect) => Promise<Outcome>): Promise<Outcome> {
    const end = new AbortController();
    const timer = setTimeout(() => end.abort(), ATTEMPT_MS);
    const tooLate = once(end.signal, 'abort').then(() =>
      failure(new Error(`The server did not answer within ${ATTEMPT_MS / 1000} s.`)),
    );
    const working = work((endpoint) => this.guard.connect(endpoint, end.signal)).catch(failure);
    const outcome = await Promise.race([tooLate, working]);
    clearTimeout(timer);
    end.abort();
    return outcome.ok ? outcome : { ...outcome, error: outcome.error.slice(0, LONGEST_ERROR) };
  }
}

function failure(error: NodeJS.ErrnoException): Outcome {
  // When every address of a name fails, the error has a code but no message.
  return {
    ok: false,
    error: error.message || (error.code ?? error.name),
    retry: !(error instanceof InputError),
  };
}
