import { type GivenSettings, networkUrls } from '@winch-twin/service';

export interface Started {
  readonly given: GivenSettings;
  readonly folder: string;
  readonly httpUrl: string;
  readonly mqttUrl: string;
  readonly adminToken: string;
}

export function banner({ given, folder, httpUrl, mqttUrl, adminToken }: Started): string {
  const rows = [
    ['Dashboard', [httpUrl, ...networkUrls(given)].join('  ')],
    [
      'Sign in',
      given.adminToken ? 'with the token in WINCH_TWIN_ADMIN_TOKEN' : `with the admin token ${adminToken}`,
    ],
    ['MQTT', mqttUrl],
    ['Data', folder],
  ];
  const heading = `winch-twin is ready${given.demo ? ', with five simulated machines' : ''}. Ctrl-C stops it.`;
  return ['', heading, '', ...rows.map(([label = '', text]) => `  ${label.padEnd(11)}${text}`), ''].join(
    '\n',
  );
}
