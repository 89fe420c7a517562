import { chmod, rm } from 'node:fs/promises';
import { bundle } from './bundle.mjs';

const outdir = `${process.env.WINCH_TWIN_DIST ?? 'dist'}/cli`;
await rm(outdir, { recursive: true, force: true });
await bundle(['apps/cli/src/main.ts', 'apps/cli/src/second-thread.ts'], outdir);
await chmod(`${outdir}/main.mjs`, 0o755);
