export * from './channels';
export { decodeText } from './decode-text';
export * from './frame';
export * from './frame-codec';
export * from './input-error';
export * from './settle';
export * from './signals';
export * from './units';
export {
  LOG_LIMITS,
  type LogFormatOptions,
  logFormatSchema,
  type LogOptions,
  LogQuestion,
  type RejectedRow,
} from './logs/log-options';
export { fileSource, type LogSource } from './logs/log-source';
export { type LogPreview, previewLog } from './logs/preview-log';
export { type DeviceSample, readLogAsDevice } from './logs/read-as-device';
export { readLogsInOrder } from './logs/read-in-order';
export { readLog } from './logs/read-log';
export { checkShape, PAYLOAD_LIMITS } from './payload/payload-json';
export { type Payload, PayloadReader } from './payload/payload-reader';
export { suggestTensionUnit } from './tension-unit';
export * from './spans';
export * from './logs/log-batches';
export * from './csv-export';
