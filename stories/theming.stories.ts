import { declarationOf } from './support/manifest.js';
import bakery from './support/skins/bakery.css?raw';
import terminal from './support/skins/terminal.css?raw';
import { indent, onDevice, tag } from './support/html.js';

const tokens = declarationOf('ble-connect').cssProperties;

const SAMPLE = [
  onDevice('candle', tag('ble-battery'), tag('candle-color-picker')),
  onDevice('grill', tag('probe-gauge', { target: 63 })),
];

const controlOf = ({ description, default: fallback }) => ({
  description,
  control: /light-dark|color|lch/.test(fallback) ? 'color' : 'text',
  table: { defaultValue: { summary: fallback } },
});

const styleOf = (args) =>
  Object.entries(args)
    .filter(([, value]) => value)
    .map(([name, value]) => `${name}: ${value}`)
    .join('; ');

const skin = (name, css) => ({
  render: () => `<style>\n${indent(css)}</style>\n${tag('div', { class: name }, ...SAMPLE)}`,
});

export default {
  title: 'Guides/Theming',
  argTypes: Object.fromEntries(tokens.map((token) => [token.name, controlOf(token)])),
  render: (args) => tag('div', { style: styleOf(args) }, ...SAMPLE),
};

export const OneAccent = { args: { '--ble-accent': '#c2185b' } };

/** Every token is a control. One left empty keeps its default. */
export const Tokens = {
  args: Object.fromEntries(tokens.map(({ name }) => [name, ''])),
};

export const Terminal = skin('terminal', terminal);

export const Bakery = skin('bakery', bakery);
