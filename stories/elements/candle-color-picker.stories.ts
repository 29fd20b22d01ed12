import { onDevice, tag } from '../support/html.js';
import { afterReading, linkLost, notConnected, story } from '../support/scenes.js';

export default {
  title: 'Elements/Control/candle-color-picker',
  component: 'candle-color-picker',
  args: { disabled: false },
  render: (args) => onDevice('candle', tag('candle-color-picker', args)),
  parameters: {
    useWhen:
      'Use it for any light, not only the candle. It offers white and effects where the light has them. With no driver it is a colour field for a form.',
    keys: {
      '←, →': 'On the surface, change the hue. With Shift, by a larger step.',
      '↑, ↓': 'On the surface, change the saturation. With Shift, by a larger step.',
      'Home, End': 'Go to either end of the hues, or of a slider.',
      'Arrow keys': 'On a slider, change it by a step.',
      'Enter, Space': 'Press the focused button.',
      Enter: 'In the hex field, sets the colour. In a form, anywhere but on a button, submits the form.',
      Escape: 'In the hex field, drops what was typed.',
    },
  },
};

export const Connected = story();

export const WithAnEffect = story({ scene: afterReading(({ driver }) => driver.setEffect('pulse')) });

export const BlownOut = story({ scene: afterReading(({ device }) => device.blow()) });

export const LinkLost = story({ scene: linkLost });

export const NotConnected = story({ scene: notConnected });

export const PlainFormControl = {
  render: (args) => tag('candle-color-picker', { name: 'tint', ...args }),
  args: { value: '#00b3ff', effect: 'none' },
  argTypes: { value: { control: 'color' } },
};
