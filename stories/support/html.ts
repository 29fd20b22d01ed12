// A story returns the HTML that a page's author would write. These functions write it from the controls.

export const SCRIPT_TAG = '<script type="module" src="node_modules/ble-elements/dist/cdn/auto.js"></script>';

const LINE_LENGTH = 88;

export const escapeText = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export const indent = (text) => text.replaceAll(/^(?=.)/gm, '  ');

function attribute([name, value]) {
  if (value === true) return name;
  const text = String(value).replaceAll('&', '&amp;');
  // JSON reads better between single quotes.
  if (text.includes('"')) return `${name}='${text.replaceAll("'", '&#39;')}'`;
  return `${name}="${text}"`;
}

/** One element. An attribute that is empty or false is left out. Each child is HTML. */
export function tag(name, attributes = {}, ...children) {
  const written = Object.entries(attributes)
    .filter(([, value]) => ![undefined, null, false, ''].includes(value))
    .map(attribute);
  const oneLine = `<${[name, ...written].join(' ')}>`;
  const opening = oneLine.length > LINE_LENGTH ? `<${name}\n${indent(written.join('\n'))}\n>` : oneLine;
  const content = children.join('\n');
  if (!content.includes('<')) return `${opening}${content}</${name}>`;
  return `${opening}\n${indent(content)}\n</${name}>`;
}

/** A simulated `<ble-device>` around the children. `device` is its type, or all of its attributes. */
export function simulated(device, ...children) {
  const attributes = typeof device === 'string' ? { type: device } : device;
  return tag('ble-device', { ...attributes, simulate: true }, ...children);
}

/** The same, with a `<ble-connect>` before the children. */
export const onDevice = (device, ...children) => simulated(device, tag('ble-connect'), ...children);

/** A `<ble-value>` for a field of the driver's state. */
export const field = (name, label, attributes?) => tag('ble-value', { field: name, label, ...attributes });
