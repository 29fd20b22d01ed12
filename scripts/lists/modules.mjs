import { pkg } from '../api/package.mjs';
import { camelCase } from './names.mjs';

/** A generated module, from its lines. */
export const moduleOf = (...lines) =>
  ['// Written by "npm run generate". Do not edit.', ...lines.flat(), ''].join('\n');

const isFamily = ({ members }) => members.length > 0;

function builtInTypes(devices) {
  const nameOf = (type) => `${camelCase(type)}Type`;
  return moduleOf(
    devices.map(({ type }) => `import { type as ${nameOf(type)} } from './${type}/type.js';`),
    "import type { DeviceType } from './registry.js';",
    '',
    'export const builtInTypes: Record<string, DeviceType> = {',
    devices.map(({ type }) => `'${type}': ${nameOf(type)},`),
    '};',
    '',
    '/** The types that each family is made of. */',
    'export const families: Record<string, readonly string[]> = {',
    devices.filter(isFamily).map(({ type, members }) => `'${type}': ${JSON.stringify(members)},`),
    '};',
  );
}

/** What the dashboard offers to connect to, and the elements that it shows for each. */
function dashboardTypes(devices) {
  const entries = devices.map(({ type, devices: products, elements }) => ({ type, products, elements }));
  return moduleOf(`export const deviceTypes = ${JSON.stringify(entries)};`);
}

function familyMembers({ members }) {
  return moduleOf(
    members.map((type) => `import { member as ${camelCase(type)} } from '../${type}/member.js';`),
    '',
    'export const members = {',
    members.map((type) => (type === camelCase(type) ? `${type},` : `'${type}': ${camelCase(type)},`)),
    '};',
  );
}

/** package.json, with one entry point for each element after those that are written by hand. */
function packageJson(elements) {
  const byHand = Object.entries(pkg.exports).filter(([, target]) => !target.default?.endsWith('/define.js'));
  const generated = elements.map(({ tag }) => [
    `./${tag}`,
    { types: `./dist/components/${tag}/define.d.ts`, default: `./dist/components/${tag}/define.js` },
  ]);
  return JSON.stringify({ ...pkg, exports: Object.fromEntries([...byHand, ...generated]) }, null, 2);
}

/** The text of each module that lists elements or devices, by path. */
export function moduleLists(elements, devices) {
  const simulated = devices.filter(({ hasVirtual }) => hasVirtual);
  return {
    'components/index.ts': moduleOf(
      elements.map(({ tag }) => `import './${tag}/define.js';`),
      '',
      "export * from '../drivers/index.js';",
      "export * from './elements.js';",
    ),
    'components/elements.ts': moduleOf(
      "export * from './shared-exports.js';",
      elements.map(({ tag }) => `export * from './${tag}/${tag}.js';`),
    ),
    'drivers/index.ts': moduleOf(
      "export * from './shared-exports.js';",
      "export * from './standard/advertised-sensors.js';",
      devices.map(({ type }) => `export * from './devices/${type}/index.js';`),
    ),
    'drivers/virtual.ts': moduleOf(
      "export * from './radios/virtual/index.js';",
      simulated.map(({ type }) => `export * from './devices/${type}/virtual.js';`),
    ),
    'drivers/devices/built-in-types.ts': builtInTypes(devices),
    ...Object.fromEntries(
      devices
        .filter(isFamily)
        .map((family) => [`drivers/devices/${family.type}/members.ts`, familyMembers(family)]),
    ),
    'stories/examples/device-types.js': dashboardTypes(devices),
    'package.json': packageJson(elements),
  };
}
