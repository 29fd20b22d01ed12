import { html } from 'lit';
import '../components/index.js';

export default { title: 'Elements/ble-device', component: 'ble-device', args: { type: 'candle' } };

const simulates = ({ globals }) => globals.bluetooth !== 'real';

export const AroundItsElements = {
  render: ({ type }, context) =>
    html`<ble-device class="stack" type=${type} ?simulate=${simulates(context)}>
      <ble-connect></ble-connect>
      <ble-battery></ble-battery>
      <candle-color-picker></candle-color-picker>
    </ble-device>`,
};

export const NamedWithFor = {
  render: ({ type }, context) =>
    html`<div class="stack">
      <ble-connect for="lamp"></ble-connect>
      <ble-battery for="lamp"></ble-battery>
      <ble-device id="lamp" type=${type} ?simulate=${simulates(context)}></ble-device>
    </div>`,
};

export const UnknownType = { ...AroundItsElements, args: { type: 'toaster' } };
