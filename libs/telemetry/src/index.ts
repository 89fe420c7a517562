export * from './channels';
export * from './frame';
export * from './frame-codec';
export * from './input-error';
export * from './settle';
export * from './signals';
export * from './units';
