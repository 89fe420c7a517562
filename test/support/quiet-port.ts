import { assertPortFree } from '@winch-twin/servers';

/** Runs from two checkouts at once each need a range of their own. */
const FIRST = Number(process.env.WINCH_TWIN_TEST_FIRST_PORT ?? 20_000);
const PORTS_A_WORKER = 200;
const first = FIRST + PORTS_A_WORKER * Number(process.env.JEST_WORKER_ID ?? 0);
let taken = 0;

/** A port to listen on later. It lies below those that the kernel hands out, so no other socket gets it meanwhile. */
export async function quietPort(): Promise<number> {
  for (let tries = 0; tries < PORTS_A_WORKER; tries++) {
    const port = first + (taken++ % PORTS_A_WORKER);
    const busy = await assertPortFree('127.0.0.1', port, 'a test', '').catch(() => true);
    if (!busy) return port;
  }
  throw new Error(`The ${PORTS_A_WORKER} ports from ${first} on are all in use.`);
}
