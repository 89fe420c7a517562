export * from './channel-store';
export * from './delivery-store';
export * from './pause-store';
export * from './silence-store';
export { TRACE_MARGIN_MS, traceSpans } from './trace';
export * from './trace-store';
