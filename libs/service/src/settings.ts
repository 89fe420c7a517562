import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { InputError } from '@winch-twin/telemetry';

const port = z.coerce.number('expected a port from 1 to 65535').int().min(1).max(65_535);
const flag = z.union([z.boolean(), z.stringbool()], 'expected true or false');

const share = z
  .string()
  .regex(/^\d+\/\d+$/, 'expected a share such as 0/2, which is the first of two instances')
  .transform((text) => text.split('/').map(Number))
  .transform(([index = 0, count = 1]) => ({ index, count }))
  .refine(({ index, count }) => index < count, 'expected the index, counted from 0, to be below the count');

const schema = z.object({
  data: z.string().default('winch-twin-data'),
  demo: flag.default(false),
  host: z.string().default('127.0.0.1'),
  httpPort: port.default(8080),
  mqttPort: port.default(1883),
  adminToken: z.string().regex(/^\S+$/, 'expected text without spaces').optional(),
  redisUrl: z
    .url({ protocol: /^rediss?(\+cluster)?$/, error: 'expected redis://[:PASSWORD@]HOST:PORT' })
    .optional(),
  influxUrl: z
    .url({ protocol: /^https?$/, error: 'expected http://[USER:PASSWORD@]HOST:PORT[/DATABASE]' })
    .optional(),
  partitions: z.coerce.number().int().min(1).max(1024).optional(),
  retentionDays: z.coerce
    .number('expected a number of days, or 0 for ever')
    .int()
    .min(0)
    .max(36_500)
    .optional(),
  tlsCert: z.string().optional(),
  tlsKey: z.string().optional(),
  trustProxy: z
    .string()
    .regex(/^[\da-f.:/, ]+$/i, 'expected addresses or ranges such as 127.0.0.1,10.0.0.0/8')
    .optional(),
  bridge: z.string().optional(),
  share: share.default({ index: 0, count: 1 }),
  logLevel: z.enum(['debug', 'info', 'warn', 'error', 'silent']).optional(),
});

export type GivenSettings = z.output<typeof schema>;

/** What a service runs with: by then the servers are known. */
export type Settings = GivenSettings & {
  readonly redisUrl: string;
  readonly influxUrl: string;
  /** Plain listeners on loopback beside those with a certificate, whose name would not fit this computer's own commands. */
  readonly plainPorts?: { readonly http: number; readonly mqtt: number };
};

export const SETTINGS = Symbol('settings');

function variableOf(setting: string): string {
  return `WINCH_TWIN_${setting.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}

/** A variable's value, or else the content of the file that `NAME_FILE` names, which is how containers get secrets. */
function fromEnvironment(variable: string, env: NodeJS.ProcessEnv): string | undefined {
  const path = env[`${variable}_FILE`];
  return env[variable] || (path ? readSettingFile(`${variable}_FILE`, path).toString().trim() : undefined);
}

export function readSettingFile(setting: string, path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`${setting}: cannot read ${path} (${(error as NodeJS.ErrnoException).code}).`);
  }
}

/** Takes each setting from its flag, else from its variable, and names every bad one. */
export function readSettings(
  flags: Readonly<Record<string, unknown>>,
  env: NodeJS.ProcessEnv,
): GivenSettings {
  const given = Object.keys(schema.shape).map((name) => [
    name,
    flags[name] ?? fromEnvironment(variableOf(name), env),
  ]);
  const result = schema.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  const sourceOf = (name: string): string =>
    flags[name] === undefined ? variableOf(name) : `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
  throw new InputError(
    result.error.issues.map(({ path, message }) => `${sourceOf(String(path[0]))}: ${message}`).join('\n'),
  );
}
