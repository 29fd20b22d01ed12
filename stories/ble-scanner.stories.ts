import { html } from 'lit';
import { askIn } from '../components/ble-scanner/ask.js';
import '../components/ble-connect/define.js';
import '../components/ble-scanner/define.js';
import { CandleDriver } from '../drivers/index.js';
import { createBluetooth } from '../drivers/virtual.js';
import { crowd, onRadio, room, sensors } from './support/nearby.js';

export default {
  title: 'Elements/ble-scanner',
  component: 'ble-scanner',
  args: { autostart: true, selectable: false, maxAge: 30 },
};

const story = (makeRadio) =>
  onRadio(
    makeRadio,
    (bluetooth, { autostart, selectable, maxAge }) =>
      html`<ble-scanner
        .bluetooth=${bluetooth}
        ?autostart=${autostart}
        ?selectable=${selectable}
        max-age=${maxAge}
      ></ble-scanner>`,
  );

export const Scanning = story(room);

export const Sensors = story(sensors);

export const Idle = { ...story(room), args: { autostart: false } };

export const Selectable = { ...story(room), args: { selectable: true } };

export const FiveHundredDevices = story(() => crowd(500));

export const AdapterOff = story(() => Object.assign(room(), { powered: false }));

export const BrowsersOwnBluetooth = { render: () => html`<ble-scanner></ble-scanner>` };

/** On the bridge, Connect opens the scanner as a dialog. */
export const AsChooser = {
  render() {
    const bluetooth = createBluetooth(room(), { chooseFor: askIn });
    return html`<ble-connect .driver=${new CandleDriver({ bluetooth })}></ble-connect>`;
  },
};
