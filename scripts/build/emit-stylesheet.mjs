import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { transformSync } from 'esbuild';

/** Writes a stylesheet, minified, beside the bundle. */
export const emitStylesheet = (path) => ({
  name: 'emit-stylesheet',
  buildStart() {
    this.addWatchFile(path);
    const { code } = transformSync(readFileSync(path, 'utf8'), { loader: 'css', minify: true });
    this.emitFile({ type: 'asset', fileName: basename(path), source: code });
  },
});
