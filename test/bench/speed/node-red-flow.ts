export const BATCH_POINTS = 5000;

const SET_UP = `
const batch = { lines: '', points: 0, grew: false };
batch.flush = () => {
  node.send([{ payload: batch.lines, points: batch.points }, null], false);
  batch.lines = '';
  batch.points = 0;
};
context.set('batch', batch);
setInterval(() => {
  if (batch.points > 0 && !batch.grew) batch.flush();
  batch.grew = false;
}, 50);`;

const THRESHOLD_AND_BATCH = `
const batch = context.get('batch');
const machine = msg.topic.split('/')[1];
for (const sample of msg.payload.length ? msg.payload : [msg.payload]) {
  if (sample.tension > 130000) node.send([null, { topic: 'alerts/' + machine, payload: sample }], false);
  let fields = '';
  for (const name in sample) if (name !== 'ts') fields += (fields && ',') + name + '=' + sample[name];
  batch.lines += 'telemetry,machine=' + machine + ' ' + fields + ' ' + sample.ts + '\\n';
  if (++batch.points === ${BATCH_POINTS}) batch.flush();
}
batch.grew = true;`;

const TELL_WRITTEN = `
const written = (context.get('written') ?? 0) + msg.points;
context.set('written', written);
console.log(msg.statusCode === 204 ? 'written ' + written : 'failed ' + msg.statusCode + ' ' + msg.payload);`;

/**
 * One function node does the threshold and writes line protocol, which spares the copies between nodes
 * and the point objects of an InfluxDB node.
 */
export function flowOf(mqttPort: number, influxUrl: string) {
  const { origin, username, password } = new URL(influxUrl);
  const url = `${origin}/write?db=winch_twin&precision=ms&u=${username}&p=${password}`;
  const broker = 'broker';
  const nodes = [
    {
      id: 'in',
      type: 'mqtt in',
      broker,
      topic: 'winch/+/telemetry',
      qos: '1',
      datatype: 'json',
      wires: [['batch']],
    },
    {
      id: 'batch',
      type: 'function',
      initialize: SET_UP,
      func: THRESHOLD_AND_BATCH,
      outputs: 2,
      wires: [['write'], ['alert']],
    },
    { id: 'alert', type: 'mqtt out', broker, qos: '1', wires: [] },
    { id: 'write', type: 'http request', method: 'POST', url, ret: 'txt', persist: true, wires: [['tell']] },
    { id: 'tell', type: 'function', func: TELL_WRITTEN, outputs: 0, wires: [] },
  ];
  return [
    { id: 'flow', type: 'tab' },
    {
      id: broker,
      type: 'mqtt-broker',
      broker: '127.0.0.1',
      port: mqttPort,
      protocolVersion: 4,
      keepalive: 600,
    },
    ...nodes.map((node) => ({ ...node, z: 'flow', x: 0, y: 0 })),
  ];
}

/** No editor, no reports, and no turn of the event loop between nodes. */
export const NODE_RED_SETTINGS = {
  uiHost: '127.0.0.1',
  httpAdminRoot: false,
  httpNodeRoot: false,
  flowFile: 'flows.json',
  credentialSecret: false,
  runtimeSyncDelivery: true,
  telemetry: { enabled: false },
  externalModules: { autoInstall: false },
};

/** By default Mosquitto drops messages once a subscriber is 1000 behind. */
export const mosquittoSettings = (port: number) => `listener ${port} 127.0.0.1
allow_anonymous true
persistence false
max_queued_messages 0
max_inflight_messages 200
log_dest stderr
log_type error
log_type subscribe
`;
