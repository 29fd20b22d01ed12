import { html, nothing } from 'lit';
import '../components/ble-value/define.js';
import { sensor } from './support/sensor.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default {
  title: 'Elements/ble-value',
  component: 'ble-value',
  args: { characteristic: 'temperature', label: 'Temperature' },
};

const story = (scene, args = {}) => ({
  args,
  ...onDevice(
    { ...sensor, scene },
    (driver, { characteristic, field, unit, digits, label }) =>
      html`<ble-value
        style="font-size: 2rem"
        .driver=${driver}
        characteristic=${characteristic || nothing}
        field=${field || nothing}
        unit=${unit || nothing}
        digits=${digits ?? nothing}
        label=${label || nothing}
      ></ble-value>`,
  ),
});

export const Characteristic = story(connected);

export const Fahrenheit = story(connected, { unit: 'fahrenheit', digits: 1 });

export const Polled = story(connected, { characteristic: 'pressure', unit: 'hPa', label: 'Pressure' });

export const PresentationFormat = story(connected, {
  characteristic: 'b1e00001-5e45-4c8a-9d0b-6f1c2a7e3d54',
  label: 'Enclosure',
});

export const StateField = story(connected, { characteristic: '', field: 'battery', label: 'Battery' });

export const Unknown = story(undefined);

export const LinkLost = story(async (rig) => {
  await rig.driver.connect();
  await new Promise((resolve) => document.addEventListener('ble-value-change', resolve, { once: true }));
  await linkLost(rig);
});

export const Misspelled = story(connected, { characteristic: 'temprature' });
