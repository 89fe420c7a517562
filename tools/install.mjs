// Brings node_modules in line with the lockfile, and costs nothing when it already is. Run it, or import it.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, ROOT, step } from './step.mjs';

const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));

function checkPlatform() {
  const least = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(least, 'en', { numeric: true }) < 0) {
    fail(
      `winch-twin needs Node.js ${least} or later, and this is ${process.versions.node}; see https://nodejs.org.`,
    );
  }
  if (process.platform === 'win32') fail('On Windows, run winch-twin inside WSL.');
}

/** npm writes its own record of node_modules last, so an interrupted installation has none. */
function installedPackages() {
  try {
    return readJson('node_modules/.package-lock.json').packages;
  } catch {
    return {};
  }
}

function isUpToDate() {
  const wanted = readJson('package-lock.json').packages;
  const installed = installedPackages();
  const paths = new Set([...Object.keys(wanted), ...Object.keys(installed)]);
  paths.delete('');
  return [...paths].every((path) =>
    installed[path]
      ? installed[path].version === wanted[path]?.version && existsSync(join(ROOT, path))
      : wanted[path].optional,
  );
}

checkPlatform();
if (!isUpToDate()) {
  // The build tools are development dependencies, which NODE_ENV=production would leave out.
  const args = ['ci', '--include=dev', '--include=optional', '--no-audit', '--no-fund'];
  if (!(await step('Installing packages', 'npm', args))) process.exit(1);
}
