import type { Command } from 'commander';

export function addListenOptions(command: Command): Command {
  return command
    .option('--host <address>', 'where to listen; 0.0.0.0 opens it to the local network (default: 127.0.0.1)')
    .option('--http-port <port>', 'of the dashboard and the API (default: 8080)')
    .option('--mqtt-port <port>', 'of the MQTT endpoint (default: 1883)')
    .option('--tls-cert <file>', 'a PEM certificate for HTTP and MQTT')
    .option('--tls-key <file>', 'its private key')
    .option('--bridge <file>', "also take samples from the site's own broker, as this file describes")
    .option('--retention-days <days>', 'how long raw history is kept; 0 for ever');
}

export function defineUp(program: Command): void {
  const command = program
    .command('up')
    .description('run the whole system')
    .option('--demo', 'add five simulated machines')
    .option('--data <folder>', 'where everything is stored (default: winch-twin-data)');
  addListenOptions(command).action(async (flags: Record<string, unknown>) =>
    (await import('../up/up')).up(flags),
  );
}
