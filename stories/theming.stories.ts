import { html } from 'lit';
import '../components/index.js';
import manifest from '../dist/custom-elements.json';
import './support/skins.css';

export default { title: 'Guides/Theming', tags: ['!autodocs'] };

const tokens = manifest.modules
  .flatMap((module) => module.declarations)
  .find(({ tagName }) => tagName === 'ble-connect').cssProperties;

const SAMPLE = html`<ble-device class="stack" type="candle" simulate>
    <ble-connect></ble-connect>
    <ble-battery></ble-battery>
    <candle-color-picker></candle-color-picker>
  </ble-device>
  <ble-device class="stack" type="grill" simulate>
    <ble-connect></ble-connect>
    <probe-gauge target="63"></probe-gauge>
  </ble-device>`;

const play = ({ canvasElement }) =>
  Promise.all(
    [...canvasElement.querySelectorAll('ble-device')].map(async (device) => {
      await device.updateComplete;
      await device.driver.connect();
    }),
  );

const skin = (name) => ({ play, render: () => html`<div class="samples ${name}">${SAMPLE}</div>` });

/** Every token is a control. One left empty keeps its default. */
export const Tokens = {
  play,
  args: Object.fromEntries(tokens.map(({ name }) => [name, ''])),
  argTypes: Object.fromEntries(
    tokens.map(({ name, description, default: fallback }) => [
      name,
      {
        description,
        control: /light-dark|color|lch/.test(fallback) ? 'color' : 'text',
        table: { defaultValue: { summary: fallback } },
      },
    ]),
  ),
  parameters: { controls: { expanded: true } },
  render: (args) =>
    html`<div
      class="samples"
      style=${Object.entries(args)
        .flatMap(([name, value]) => (value ? `${name}: ${value}` : []))
        .join(';')}
    >
      ${SAMPLE}
    </div>`,
};

export const OneAccent = { ...Tokens, args: { ...Tokens.args, '--ble-accent': '#c2185b' } };

export const Terminal = skin('terminal');

export const Bakery = skin('bakery');
