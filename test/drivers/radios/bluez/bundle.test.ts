import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { build } from 'esbuild';

it('keeps the BlueZ radio out of everything that a browser can import', async () => {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const entryPoints = Object.entries(exports)
    .filter(([name, entry]) => name !== './bluez' && /^.\/dist\/(components|drivers)/.test(entry.default))
    .map(([, entry]) => entry.default.replace('dist/', '').replace(/\.js$/, '.ts'));
  const options = { bundle: true, packages: 'external', write: false, outdir: 'unused', metafile: true };
  const { metafile } = await build({ entryPoints, format: 'esm', splitting: true, ...options });
  const inputs = Object.keys(metafile.inputs);
  assert.ok(inputs.includes('drivers/core/driver.ts'));
  assert.deepEqual(
    inputs.filter((file) => file.includes('/bluez/')),
    [],
  );
});
