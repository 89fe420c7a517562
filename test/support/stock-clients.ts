import { type Run, startProgram } from './cli';
import { obtainProgram } from './programs';

export const STOCK_CLIENTS = ['mosquitto_pub', 'paho_c_pub'] as const;
export const MQTT_VERSIONS = ['31', '311', '5'] as const;

export interface StockClient {
  program: (typeof STOCK_CLIENTS)[number];
  version: (typeof MQTT_VERSIONS)[number];
  port: number;
  machine: string;
  token: string;
  qos: number;
  /** Without one, it publishes each line of its standard input. */
  message?: string;
}

/** Its last will is a sample on the machine's own topic, which must never be stored. */
export const WILL = '{"tension": 987654}';

/** Runs a client that others wrote, as a machine's device. */
export async function startStockClient(client: StockClient): Promise<Run> {
  const { program, version, port, machine, token, qos, message } = client;
  const { path, env } = await obtainProgram(program);
  const topic = `winch/${machine}/telemetry`;
  const flags = {
    '-h': '127.0.0.1',
    '-p': port,
    '-V': version,
    '-u': machine,
    '-P': token,
    '-q': qos,
    '-k': 10,
    '-t': topic,
    '--will-topic': topic,
    '--will-payload': WILL,
    '--will-qos': 1,
  };
  const byLine = program === 'mosquitto_pub' ? ['-l'] : ['--maxdatalen', '1000'];
  const args = [...Object.entries(flags).flat().map(String), ...(message ? ['-m', message] : byLine)];
  return startProgram(path, args, env, message ? 'ignore' : 'pipe');
}
