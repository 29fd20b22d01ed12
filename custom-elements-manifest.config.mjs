import { writeEditorData } from './scripts/api/editor-data.mjs';
import { parseElementSources } from './scripts/api/element-sources.mjs';
import { writeFrameworkTypes } from './scripts/api/framework-types.mjs';
import { describePackage } from './scripts/api/manifest.mjs';

function finish({ customElementsManifest: manifest }) {
  // The generators always report, and `npm pack --json` would pass that on as its own output.
  const { log } = console;
  console.log = () => {};
  try {
    describePackage(manifest);
    writeFrameworkTypes(manifest);
    writeEditorData(manifest);
  } finally {
    console.log = log;
  }
}

// It reads the declarations in dist, so it runs after tsc.
export default {
  globs: ['components/**/*.ts'],
  outdir: 'dist',
  litelement: true,
  overrideModuleCreation: parseElementSources,
  packagejson: false,
  plugins: [{ name: 'ble-elements', packageLinkPhase: finish }],
};
