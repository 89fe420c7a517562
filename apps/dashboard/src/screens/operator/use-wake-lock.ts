import NoSleep from 'nosleep.js';
import { useEffect, useState } from 'react';

/** On plain HTTP there is no lock. A silent video keeps most phones awake, but none confirms it. */
function playSilentVideo(): () => void {
  const video = new NoSleep();
  const play = (): void => void video.enable().catch(() => undefined);
  document.addEventListener('click', play);
  return () => {
    document.removeEventListener('click', play);
    video.disable();
  };
}

/** Whether the browser has promised to keep the screen awake. */
export function useWakeLock(): boolean {
  const [held, setHeld] = useState(false);
  useEffect(() => {
    if (!('wakeLock' in navigator)) return playSilentVideo();
    let lock: Promise<WakeLockSentinel | undefined> | undefined;
    function request(): void {
      if (document.hidden) return;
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
