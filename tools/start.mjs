// `npm start`: from a fresh clone to the running demo. Further arguments go to `up`.
import { fileURLToPath } from 'node:url';
import './install.mjs';
import { build } from './step.mjs';

if (!(await build())) process.exit(1);

// In this same process, so that every signal reaches the system itself.
const main = new URL('../dist/cli/main.mjs', import.meta.url);
process.argv.splice(1, 1, fileURLToPath(main), 'up', '--demo');
await import(main);
