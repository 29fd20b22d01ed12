import { BOARD, READING } from '../support/board.js';
import { onDevice, tag } from '../support/html.js';
import { linkLost, notConnected, story } from '../support/scenes.js';

const characteristic = (name) => (args) =>
  onDevice(
    { type: 'gatt', services: 'environmental_sensing' },
    tag('ble-value', { characteristic: name, ...args }),
  );

export default {
  title: 'Elements/Show/ble-value',
  component: 'ble-value',
  args: { label: 'Temperature', unit: '', digits: undefined },
  render: characteristic('temperature'),
  parameters: {
    useWhen:
      'Use it for any one reading: a field of a driver’s state, a standard characteristic by its name, or your own board’s with a `format`. To see it over time, use `<ble-chart>`.',
    keys: {},
  },
};

export const Characteristic = story();

export const Fahrenheit = story({ args: { unit: '°F', digits: 1 } });

/** A characteristic that cannot notify is read again and again. */
export const Polled = story({
  render: characteristic('pressure'),
  args: { label: 'Pressure', unit: 'hPa', poll: 2000 },
});

/** The device’s own descriptor gives the layout and the unit. */
export const PresentationFormat = story({
  render: characteristic('b1e00001-5e45-4c8a-9d0b-6f1c2a7e3d54'),
  args: { label: 'Enclosure' },
});

export const OwnFormat = story({
  render: (args) => onDevice(BOARD, tag('ble-value', { characteristic: READING, ...args })),
  args: { format: 'int16', scale: 0.1, unit: '°C' },
});

export const StateField = story({
  render: (args) => onDevice('sensor-tag', tag('ble-value', args)),
  args: { field: 'humidity', label: 'Humidity' },
});

export const Unknown = story({ scene: notConnected });

export const LinkLost = story({ scene: linkLost });

export const Misspelled = { render: characteristic('temprature'), tags: ['mistake'] };
