import { dirname, resolve } from 'node:path';
import type { IClientOptions } from 'mqtt';
import { parseDocument } from 'yaml';
import { z } from 'zod';
import { readSettingFile } from '@winch-twin/service';
import { decodeText, InputError, MACHINE_ID, telemetryTopic } from '@winch-twin/telemetry';
import { faultOf, type TopicRule } from './topic-rule';

export interface BridgeConfig {
  readonly url: string;
  readonly options: IClientOptions;
  readonly topics: readonly TopicRule[];
}

const NEVER_EXPIRES = 0xffff_ffff;

const topicRule = z
  .strictObject({
    topic: z.string().min(1),
    machine: z.string().regex(MACHINE_ID, 'expected a machine id').optional(),
    field: z.string().min(1).optional(),
  })
  .superRefine((rule, context) => {
    const message = faultOf(rule);
    if (message) context.addIssue({ code: 'custom', message });
  });

// Every value is read as text, so that a password such as 0123 stays as it is typed.
const schema = z.strictObject({
  url: z.url({ protocol: /^(mqtt|ws)s?$/, error: 'expected mqtt://HOST:PORT or mqtts://HOST:PORT' }),
  username: z.string().optional(),
  password: z.string().optional(),
  version: z.enum(['3.1.1', '5']).default('3.1.1'),
  clientId: z.string().min(1).default('winch-twin'),
  ca: z.string().optional(),
  cert: z.string().optional(),
  key: z.string().optional(),
  topics: z
    .array(topicRule)
    .min(1)
    .default([{ topic: telemetryTopic('{machine}') }]),
});

export function readBridgeFile(path: string): BridgeConfig {
  const document = parseDocument(decodeText(readSettingFile('--bridge', path)), { schema: 'failsafe' });
  const [syntax] = document.errors;
  // Only the first line: the rest quotes the file, which holds a password.
  if (syntax) throw new InputError(`${path}: ${syntax.message.split('\n')[0]?.replace(/:$/, '')}`);
  const result = schema.safeParse(document.toJS());
  if (!result.success) {
    throw new InputError(
      result.error.issues
        .map((issue) =>
          [path, ...(issue.path.length > 0 ? [issue.path.join('.')] : []), issue.message].join(': '),
        )
        .join('\n'),
    );
  }

  const { url, username, password, version, clientId, topics, ...files } = result.data;
  const [ca, cert, key] = (['ca', 'cert', 'key'] as const).map((name) =>
    files[name] === undefined
      ? undefined
      : readSettingFile(`${path}: ${name}`, resolve(dirname(path), files[name])),
  );
  // The broker keeps the session, and queues messages for it, while we are away.
  const session: IClientOptions =
    version === '5'
      ? { protocolVersion: 5, properties: { sessionExpiryInterval: NEVER_EXPIRES } }
      : { protocolVersion: 4 };
  return { url, topics, options: { ...session, clean: false, clientId, username, password, ca, cert, key } };
}
