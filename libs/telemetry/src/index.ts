export * from './channels';
export { decodeText } from './decode-text';
export * from './frame';
export * from './frame-codec';
export * from './input-error';
export * from './settle';
export * from './signals';
export * from './units';
