import { html } from 'lit';
import '../../components/candle-color-picker/define.js';
import { onDevice } from './stage.js';

/** The picker on a virtual lamp, with its remote control beside it. */
export const lampStory = (setup) =>
  onDevice(
    {
      bench: ({ device }) =>
        html`<p>${device.light.on ? `On: ${device.light.rgb.join(', ')}` : 'Off'}</p>
          <button @click=${() => device.set({ on: !device.light.on })}>
            Press the remote’s power button
          </button>`,
      ...setup,
    },
    (driver) => html`<candle-color-picker .driver=${driver}></candle-color-picker>`,
  );
