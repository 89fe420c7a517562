import { randomBytes } from 'node:crypto';
import { ErrorWithReasonCode, MqttClient } from 'mqtt';
import { endpointOf } from '../address-guard';
import type { Outcome } from '../notice';
import type { Channel } from './channel';

const SERVER_UNAVAILABLE = 3;

export const sendMqtt: Channel<'mqtt'> = async ({ url, topic, user, secret }, notice, connect) => {
  const socket = await connect(endpointOf(url));
  const client = new MqttClient(() => socket, {
    clientId: `winchtwin${randomBytes(6).toString('hex')}`,
    username: user,
    password: user === undefined ? undefined : secret,
    reconnectPeriod: 0,
  });
  const outcome = await new Promise<Outcome>((resolve) => {
    const fail = (error: Error): void => {
      const refused = error instanceof ErrorWithReasonCode && error.code !== SERVER_UNAVAILABLE;
      resolve({ ok: false, error: error.message, retry: !refused });
    };
    client
      .on('error', fail)
      .on('close', () => fail(new Error('The broker closed the connection.')))
      .on('connect', () => {
        client
          .publishAsync(topic, JSON.stringify(notice), { qos: 1 })
          .then(() => resolve({ ok: true }), fail);
      });
  });
  await client.endAsync(!outcome.ok);
  return outcome;
};
