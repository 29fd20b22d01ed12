// The generators write each element's props. What surrounds those is replaced with the framework's own HTML
// attributes, since the generators' lists refuse a React ref object, `onClick`, and in Vue even `id`.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { generateJsxTypes } from '@wc-toolkit/jsx-types';
import { generateVuejsTypes } from 'custom-element-vuejs-integration';
import { elementsOf, inRoot } from './package.mjs';

const outdir = inRoot('dist/types');
const globalTypePath = '../components/elements.js';

/** A prop is written, and `<ble-device>` takes any source of state though it is read as a `Driver`. */
const DEVICE_DRIVER = [/BleDevice\[.driver.\]/g, `import('${globalTypePath}').StateSource`];

/** Replaces text, and fails the build if a new version of a generator no longer writes it. */
function edit(text, ...replacements) {
  return replacements.reduce((text, [pattern, replacement]) => {
    if (text.search(pattern) < 0) throw new Error(`The generated types no longer hold ${pattern}.`);
    return text.replace(pattern, replacement);
  }, text);
}

/** A manifest of the elements alone, with writable properties only, and events typed by the DOM's own map. */
function forTemplates(manifest, eventName = (name) => name) {
  const modules = elementsOf(structuredClone(manifest)).map((element) => {
    const { name } = element;
    element.members = element.members.filter(({ readonly }) => !readonly);
    for (const event of element.events) {
      event.type = { text: `HTMLElementEventMap['${event.name}'] & { currentTarget: ${name} }` };
      event.name = eventName(event.name);
    }
    return { declarations: [element], exports: [{ declaration: { name } }] };
  });
  return { modules };
}

/** React 19 and Svelte 5 both take properties by name, and events as `on` and the event's exact name. */
function jsxTypes(manifest, imports, attributes, augmentation) {
  return edit(
    generateJsxTypes(forTemplates(manifest), { globalTypePath, fileName: '' }),
    [/\/\*\*\n \* This type can be used to create scoped[^]*?type BaseEvents = {\s*};/, imports],
    [/export type \w+SolidJsProps = {[^]*?\n}/g, ''],
    [/Partial<(\w+) & BaseProps<(\w+)> & BaseEvents>/g, `$1 & Omit<${attributes}, keyof $1>`],
    [/export type CustomElementsSolidJs[^]*/, augmentation],
  );
}

/** The replacement that lets a form control take `v-model`, which Vue's checker sees as these props. */
function vueModelProps({ name, members }) {
  const has = (member) => members.some((one) => one.name === member);
  const model = ['checked', 'value'].find(has);
  if (!model || !has('name')) return [];
  const type = `${name}['${model}']`;
  // `type` is how Vue is told to bind `checked`.
  const checkbox = model === 'checked' ? "type?: 'checkbox';" : '';
  const props = `modelValue?: ${type}; 'onUpdate:modelValue'?: (value: NonNullable<${type}>) => void; ${checkbox}`;
  return [[`type ${name}Props = {`, `$& ${props}`]];
}

function vueTypes(manifest) {
  // Vue's checker sees `@ble-error` as `onBleError`, and `name-prefix` as `namePrefix`.
  const adapted = forTemplates(manifest, (name) =>
    name.replace(/(?:^|-)(.)/g, (_, first) => first.toUpperCase()),
  );
  for (const { attributes } of elementsOf(adapted)) for (const one of attributes) one.name = one.fieldName;
  generateVuejsTypes(adapted, { globalTypePath, outdir, fileName: 'vue.d.ts' });
  return edit(
    readFileSync(`${outdir}/vue.d.ts`, 'utf8'),
    [/{ DefineComponent }/, '{ DefineComponent, HTMLAttributes }'],
    [/CustomEvent<\s*(HTMLElementEventMap[^}]*})\s*>/g, '$1'],
    [/DefineComponent<(\w+)>/g, 'DefineComponent<$1 & Omit<HTMLAttributes, keyof $1>>'],
    [/declare global[^]*/, ''],
    ...elementsOf(manifest).flatMap(vueModelProps),
  );
}

/** Writes `ble-elements/types/react`, `/vue` and `/svelte`. */
export function writeFrameworkTypes(manifest) {
  mkdirSync(outdir, { recursive: true });
  const files = {
    react: jsxTypes(
      manifest,
      "import type { DetailedHTMLProps, HTMLAttributes } from 'react';",
      'DetailedHTMLProps<HTMLAttributes<$2>, $2>',
      "declare module 'react' { namespace JSX { interface IntrinsicElements extends CustomElements {} } }\n",
    ),
    svelte: jsxTypes(
      manifest,
      "import type { HTMLAttributes } from 'svelte/elements';",
      'HTMLAttributes<$2>',
      "declare module 'svelte/elements' { interface SvelteHTMLElements extends CustomElements {} }\n",
    ),
    vue: vueTypes(manifest),
  };
  for (const [name, types] of Object.entries(files)) {
    writeFileSync(`${outdir}/${name}.d.ts`, edit(types, DEVICE_DRIVER));
    // So that a plain `import` brings in the types.
    writeFileSync(`${outdir}/${name}.js`, 'export {};\n');
  }
}
