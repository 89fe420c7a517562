import { setTimeout as sleep } from 'node:timers/promises';

/** Tries until `attempt` stops throwing. The limit guards against hanging; it measures nothing. */
export async function eventually<T>(attempt: () => T | Promise<T>, limitMs = 90_000): Promise<T> {
  const deadline = Date.now() + limitMs;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}
