import { createSecureContext } from 'node:tls';
import { InputError } from '@winch-twin/telemetry';
import { messageOf } from './message-of';
import { type GivenSettings, readSettingFile } from './settings';

/** The certificate for HTTP and MQTT, if one is set. */
export function certificateOf({ tlsCert, tlsKey }: GivenSettings): { cert: Buffer; key: Buffer } | undefined {
  if (tlsCert === undefined && tlsKey === undefined) return undefined;
  if (tlsCert === undefined || tlsKey === undefined)
    throw new InputError('Give --tls-cert and --tls-key together.');
  const certificate = {
    cert: readSettingFile('--tls-cert', tlsCert),
    key: readSettingFile('--tls-key', tlsKey),
  };
  try {
    createSecureContext(certificate);
  } catch (error) {
    throw new InputError(
      `--tls-cert and --tls-key must be a PEM certificate and its own key (${messageOf(error)}).`,
    );
  }
  return certificate;
}
