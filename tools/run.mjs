// Runs a TypeScript script of this project, such as a benchmark: node tools/run.mjs SCRIPT [ARGUMENT...]
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundle } from './bundle.mjs';

const [script] = process.argv.splice(2, 1);
const name = basename(script, '.ts');
const outdir = `dist/scripts/${name}`;
await bundle([script], outdir);
await import(pathToFileURL(resolve(outdir, `${name}.mjs`)).href);
