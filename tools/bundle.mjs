import { readFile } from 'node:fs/promises';
import { transform } from '@swc/core';
import { build } from 'esbuild';
import swcOptions from './swc-options.cjs';

const HAS_DECORATOR = /^\s*@[A-Z]\w*\(/m;

const decoratorMetadata = {
  name: 'decorator-metadata',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      if (!HAS_DECORATOR.test(source)) return undefined;
      const { code } = await transform(source, { ...swcOptions, filename: path, sourceMaps: 'inline' });
      return { contents: code, loader: 'js' };
    });
  },
};

/** Bundles the project's own code for Node. Splitting keeps the servers' libraries out of offline commands. */
export function bundle(entryPoints, outdir) {
  return build({
    entryPoints,
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    tsconfig: 'tsconfig.base.json',
    loader: { '.yaml': 'text' },
    sourcemap: true,
    sourcesContent: false,
    plugins: [decoratorMetadata],
    logLevel: 'warning',
  });
}
