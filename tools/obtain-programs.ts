// Fetches the programs that the system tests run, so that no test has to wait for a download.
import { ServerError } from '@winch-twin/servers';
import { obtainProgram, PROGRAM_NAMES } from '../test/support/programs';

await Promise.all(
  PROGRAM_NAMES.map(async (name) => {
    try {
      await obtainProgram(name, { onProgress: console.error });
    } catch (error) {
      if (!(error instanceof ServerError)) throw error;
      console.error(error.message);
      process.exitCode = 1;
    }
  }),
);
