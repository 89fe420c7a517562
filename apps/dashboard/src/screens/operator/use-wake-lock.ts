import { useEffect, useState } from 'react';

/** Whether the screen is being kept awake. Browsers offer that on HTTPS and on localhost only. */
export function useWakeLock(): boolean {
  const [held, setHeld] = useState(false);
  useEffect(() => {
    let lock: Promise<WakeLockSentinel | undefined> | undefined;
    function request(): void {
      if (document.hidden || !('wakeLock' in navigator)) return;
      lock = navigator.wakeLock.request().then(
        (sentinel) => {
          sentinel.onrelease = () => setHeld(false);
          setHeld(true);
          return sentinel;
        },
        () => undefined,
      );
    }
    request();
    // The lock ends whenever the page is hidden.
    document.addEventListener('visibilitychange', request);
    return () => {
      document.removeEventListener('visibilitychange', request);
      void lock?.then((sentinel) => sentinel?.release());
    };
  }, []);
  return held;
}
