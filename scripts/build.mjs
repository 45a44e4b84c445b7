// Bundles the command, the desktop shell and the page into dist/.
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const common = {
  bundle: true,
  logLevel: 'warning',
  outdir: 'dist',
  loader: { '.txt': 'text', '.svg': 'text', '.glsl': 'text', '.vert': 'text', '.frag': 'text' },
};
// `minifySyntax` inlines constants, which bundling would otherwise turn into variables. Without white space it loads sooner.
const node = {
  ...common,
  minifySyntax: true,
  minifyWhitespace: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
};

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  // Split, so that each loads only the code and the libraries that it needs, and one that fails costs only its link.
  build({
    ...node,
    entryPoints: { afterglow: 'electron/cli/main.ts' },
    format: 'esm',
    splitting: true,
    // Nearly every command needs what `render` does. Imported everywhere, that makes one file and not thirty.
    inject: ['electron/cli/render.ts'],
  }),
  build({ ...node, entryPoints: { desktop: 'electron/desktop/main.ts' }, format: 'esm', splitting: true }),
  // A sandboxed preload cannot be an ES module.
  build({ ...node, entryPoints: { preload: 'electron/desktop/preload.ts' }, outExtension: { '.js': '.cjs' } }),
  build({
    ...common,
    entryPoints: { page: 'renderer/main.tsx' },
    outdir: 'dist/page',
    target: 'es2022',
    format: 'esm',
    minify: true,
  }),
]);
cpSync('renderer/index.html', 'dist/page/index.html');
cpSync('assets/icon.png', 'dist/icon.png');
chmodSync('dist/afterglow.js', 0o755);
