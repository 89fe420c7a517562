import { createTransport } from 'nodemailer';
import type { Channel } from './channel';

export const sendEmail: Channel<'email'> = async (target, notice, connect) => {
  const { host, port, security, user, secret, from, to } = target;
  const transport = createTransport({
    connection: await connect({ host, port }),
    host,
    port,
    secure: security === 'tls',
    requireTLS: security === 'starttls',
    ignoreTLS: security === 'none',
    auth: user === undefined ? undefined : { user, pass: secret ?? '' },
  });
  try {
    const { rejectedErrors = [] } = await transport.sendMail({
      from,
      to,
      subject: notice.title,
      text: notice.text,
      messageId: `<${notice.id}@${from.split('@')[1]}>`,
      headers: { 'Auto-Submitted': 'auto-generated' },
    });
    if (rejectedErrors.length === 0) return { ok: true };
    const refused = rejectedErrors.map(({ recipient, response }) => `${recipient} (${response})`).join(', ');
    return { ok: false, error: `Sent, but not to ${refused}.`, retry: !rejectedErrors.every(isPermanent) };
  } catch (error) {
    if (!isPermanent(error)) throw error;
    return { ok: false, error: (error as Error).message, retry: false };
  }
};

/** SMTP marks a refusal for good with a 5xx reply (RFC 5321, 4.2.1). */
function isPermanent(error: unknown): boolean {
  return ((error as { responseCode?: number }).responseCode ?? 0) >= 500;
}
