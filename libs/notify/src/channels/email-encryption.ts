import type { NodemailerError } from 'nodemailer';
import type { ChannelTarget } from '@winch-twin/contract';
import { NOT_TLS } from '../connection-errors';

/** Says what to change when the port and the encryption do not fit. `silent`: the server has sent nothing. */
export function explainEncryption(
  { message, command, response = '', permanent }: NodemailerError,
  { port, security }: Extract<ChannelTarget, { type: 'email' }>,
  silent: boolean,
): string | undefined {
  if (security === 'tls') {
    if (!NOT_TLS.test(message)) return undefined;
    return `Port ${port} does not start with TLS. Set the encryption to STARTTLS, or use the server's port for TLS, usually 465.`;
  }
  // On a port for TLS the server waits for the client to speak first, and the client for the server.
  if (silent)
    return `The mail server did not greet. Port ${port} may expect TLS from the start: set the encryption to TLS, or use the server's port for STARTTLS, usually 587.`;
  if (command === 'STARTTLS' && permanent)
    return `Port ${port} does not offer STARTTLS, so nothing was sent. Use the server's port for it, usually 587, or set the encryption to None on a network that you trust. It said: ${response}`;
  if (security === 'none' && /STARTTLS|encryption/i.test(response))
    return `The mail server takes only encrypted mail. Set the encryption to STARTTLS. It said: ${response}`;
  return undefined;
}
