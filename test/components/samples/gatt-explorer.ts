import { click, control, eventually } from '../../support/browser.js';
import { says, sensor, type Sample } from '../../support/samples.js';

export default {
  ...sensor,
  shows: says(/181a/i),
  texts: {
    async 'a value'({ device, element }, text) {
      const value = new TextEncoder().encode(text);
      device.setServices([
        { uuid: 0x180a, characteristics: [{ uuid: 0x2a29, properties: ['read'], value }] },
      ]);
      await eventually(() => element.shadowRoot.querySelectorAll('[part~=characteristic]').length === 1);
      await click(control(element, 'Read'));
    },
  },
} satisfies Sample;
