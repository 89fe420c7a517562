// npm's `prepare`: builds what `npm pack` and an installation from a git URL put into the package.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { build, ROOT } from './step.mjs';

const command = process.env.npm_command;
if (command === 'pack' || command === 'publish') await import('./install.mjs');

// `npm ci` is the first step of scripts that build next, and `--omit=dev` leaves nothing to build with.
if (command !== 'ci' && existsSync(join(ROOT, 'node_modules/nx')) && !(await build())) process.exit(1);
