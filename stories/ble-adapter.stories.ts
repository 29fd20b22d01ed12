import { html } from 'lit';
import '../components/ble-adapter/define.js';
import { crowd, onRadio, room } from './support/nearby.js';

export default { title: 'Elements/ble-adapter', component: 'ble-adapter', args: { disabled: false } };

const story = (makeRadio) =>
  onRadio(
    makeRadio,
    (bluetooth, { disabled }) =>
      html`<ble-adapter .bluetooth=${bluetooth} ?disabled=${disabled}></ble-adapter>`,
  );

/** Open a device that is not paired, and press Pair, to see the passkey. */
export const On = story(room);

export const Off = story(() => Object.assign(room(), { powered: false }));

export const NoDevices = story(() => crowd(0));

export const BrowsersOwnBluetooth = { render: () => html`<ble-adapter></ble-adapter>` };
