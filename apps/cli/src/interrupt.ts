/** Aborts at Ctrl-C, so that a command can put things away before it ends. If that hangs, the process ends anyway. */
export function onInterrupt(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      controller.abort();
      setTimeout(() => process.exit(130), 3000).unref();
    });
  }
  return controller.signal;
}
