import { html } from 'lit';
import { GattDriver } from '../../drivers/devices/gatt/driver.js';
import { VirtualEnvironmentSensor } from '../../drivers/devices/gatt/virtual.js';

export const sensor = {
  driver: GattDriver,
  options: { services: ['environmental_sensing'] },
  device: () => new VirtualEnvironmentSensor(),
  bench: ({ device }) =>
    html`<button @click=${() => device.set({ temperature: (device.readings.temperature ?? 20) + 5 })}>
        Warm it
      </button>
      <button @click=${() => device.set({ temperature: null })}>Lose the reading</button>`,
};
