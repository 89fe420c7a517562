// Holds a data folder and both servers until it is killed: servers-parent.ts FOLDER
import { openDataFolder, startInflux, startRedis } from '@winch-twin/servers';

const folder = await openDataFolder(process.argv[2]);
await Promise.all([startRedis(folder), startInflux(folder)]);
await folder.announce({ httpUrl: 'http://127.0.0.1:8080', mqttUrl: 'mqtt://127.0.0.1:1883' });
console.log('ready');
