import type { ProgramDescription } from './program';

export const SERVER_PROGRAMS = {
  'redis-server': {
    title: 'Redis 6.2 or later',
    command: 'redis-server',
    versionArguments: ['--version'],
    suitableVersion: /\bv=(6\.[2-9]|[7-9]\.|\d{2,}\.)/,
    // The first holds only a link to the program in the second.
    aptPackages: ['redis-server', 'redis-tools'],
    aptPath: 'usr/bin/redis-server',
    brewFormula: 'redis',
    alternative: 'or name your own server in WINCH_TWIN_REDIS_URL',
  },
  influxd: {
    title: 'InfluxDB 1.x',
    command: 'influxd',
    versionArguments: ['version'],
    suitableVersion: /^InfluxDB v?1\./,
    aptPackages: ['influxdb'],
    aptPath: 'usr/bin/influxd',
    brewFormula: 'influxdb@1',
    alternative: 'or name your own server in WINCH_TWIN_INFLUX_URL',
  },
} satisfies Record<string, ProgramDescription>;
