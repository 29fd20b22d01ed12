import { html } from 'lit';
import '../components/candle-color-picker/define.js';
import { candle } from './support/candle.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default {
  title: 'Elements/candle-color-picker',
  component: 'candle-color-picker',
  args: { disabled: false },
};

const story = (scene?) =>
  onDevice(
    { ...candle, scene },
    (driver, { disabled }) =>
      html`<candle-color-picker .driver=${driver} ?disabled=${disabled}></candle-color-picker>`,
  );

export const Connected = story(connected);

export const WithAnEffect = story(async ({ driver }) => {
  await driver.connect();
  await driver.setEffect('pulse');
});

export const BlownOut = story(async ({ driver, device }) => {
  await driver.connect();
  device.blow();
});

export const LinkLost = story(linkLost);

export const NotConnected = story();

export const PlainFormControl = {
  args: { value: '#00b3ff', effect: 'none' },
  argTypes: { value: { control: 'color' } },
  render: ({ value, effect, disabled }) =>
    html`<candle-color-picker
      name="tint"
      value=${value}
      effect=${effect}
      ?disabled=${disabled}
    ></candle-color-picker>`,
};
