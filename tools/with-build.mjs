// Installs, builds, and runs a script that needs the built product: node tools/with-build.mjs SCRIPT [ARGUMENT...]
import './install.mjs';
import { build } from './step.mjs';

// WINCH_TWIN_DIST names a build that is already there.
if (!process.env.WINCH_TWIN_DIST && !(await build())) process.exit(1);
await import('./run.mjs');
