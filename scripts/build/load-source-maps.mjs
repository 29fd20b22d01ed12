import { existsSync, readFileSync } from 'node:fs';

/** Loads each built module with its map, so that a bundle of them maps back to the TypeScript source. */
export const loadSourceMaps = () => ({
  name: 'load-source-maps',
  load(path) {
    if (!existsSync(`${path}.map`)) return null;
    this.addWatchFile(path);
    return { code: readFileSync(path, 'utf8'), map: readFileSync(`${path}.map`, 'utf8') };
  },
});
