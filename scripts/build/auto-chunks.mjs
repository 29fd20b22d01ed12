// Splits the kit into the files that dist/cdn/auto.js fetches, and makes its table of them.
import { existsSync } from 'node:fs';
import { inRoot } from '../api/package.mjs';
import { findDevices, findElements } from '../lists/folders.mjs';

const built = (path) => inRoot(`dist/${path}.js`);
const devices = findDevices();
const tags = findElements().map(({ tag }) => tag);

export const tagModules = tags.map((tag) => built(`components/${tag}/define`));

/**
 * Modules that go in one file, with all that they import and no earlier group has. Left to itself, Rollup makes a
 * file for each set of users. Small files compress badly, and HTTP/1.1 fetches only six at a time.
 */
const GROUPS = {
  core: [
    'components/ble-device/define',
    'components/ble-connect/define',
    'components/ble-battery/define',
    'drivers/core/driver',
  ],
  input: [
    'components/controllers/form',
    'components/controllers/slider',
    'components/controllers/surface',
    'components/styles/drag',
  ],
  light: ['drivers/devices/common/light-changes', 'drivers/devices/candle/features'],
  candle: ['drivers/devices/candle/driver'],
  names: ['drivers/standard/names'],
  bluetooth: ['drivers/radios/web-bluetooth/bluetooth'],
  simulator: [
    'components/ble-device/simulator',
    'drivers/radios/virtual/battery',
    'drivers/devices/common/virtual-attributes',
  ],
};

/** What a tag imports as soon as it is on a page, if it has these. */
const VIEW_MODULES = ['view', 'plot'];

/** In the order in which `<ble-device>` prefers them. */
const RADIOS = {
  replay: 'components/ble-device/replay',
  simulate: 'components/ble-device/simulator',
  bridge: 'components/bridge/index',
};

/** These, and all that they import statically. */
function withImports(roots, importsOf) {
  const found = new Set(roots);
  for (const item of found) {
    for (const imported of importsOf(item)) found.add(imported);
  }
  return [...found];
}

/** Rollup's `manualChunks`. */
export function groupChunks(id, { getModuleInfo }) {
  const importsOf = (module) => getModuleInfo(module).importedIds;
  return Object.keys(GROUPS).find((name) => withImports(GROUPS[name].map(built), importsOf).includes(id));
}

function virtualModules({ type, members }) {
  // `gatt` takes any device, so it simulates all of them.
  const simulated = type === 'gatt' ? devices.map((device) => device.type) : [type, ...members];
  return simulated.map((name) => `drivers/devices/${name}/virtual`);
}

function makeTable(bundle) {
  const chunks = Object.values(bundle).filter(({ type }) => type === 'chunk');

  function fileOf(path) {
    const id = built(path);
    // An `import()` may go through a small file of its own.
    const chunk =
      chunks.find(({ facadeModuleId, isDynamicEntry }) => isDynamicEntry && facadeModuleId === id) ??
      chunks.find(({ moduleIds }) => moduleIds.includes(id));
    if (!chunk) throw new Error(`No chunk of dist/cdn/auto.js holds ${path}.`);
    return chunk.fileName;
  }

  /** The largest come first, as they take longest. */
  function filesOf(paths) {
    const roots = paths.filter((path) => existsSync(built(path))).map(fileOf);
    return withImports(roots, (file) => bundle[file].imports)
      .sort((a, b) => bundle[b].code.length - bundle[a].code.length)
      .map((file) => `./${file}`);
  }

  const tableOf = (entries) => Object.fromEntries(entries.map(([name, paths]) => [name, filesOf(paths)]));
  const modulesOf = (tag) => ['define', ...VIEW_MODULES].map((name) => `components/${tag}/${name}`);
  return {
    tags: tableOf(tags.map((tag) => [tag, modulesOf(tag)])),
    drivers: tableOf(devices.map(({ type }) => [type, [`drivers/devices/${type}/driver`]])),
    virtualDevices: tableOf(devices.map((device) => [device.type, virtualModules(device)])),
    radios: tableOf(Object.entries(RADIOS).map(([name, path]) => [name, [path]])),
  };
}

let table;

/** A plugin for the build of the chunks, which must run before the loader's. */
export const recordChunks = () => ({
  name: 'record-chunks',
  writeBundle(_, bundle) {
    table = makeTable(bundle);
  },
});

/** The `intro` of the loader's build. */
export const declareChunks = () => `const CHUNKS = ${JSON.stringify(table)};`;
