import { UartDriver } from '../../../drivers/index.js';
import { VirtualUart } from '../../../drivers/virtual.js';
import { control, fill, part, press } from '../../support/browser.js';
import { asLabel, type Sample } from '../../support/samples.js';

async function send(element, text) {
  await fill(control(element, 'Message'), text);
  await press('Enter');
}

export default {
  driver: UartDriver,
  device: () => new VirtualUart({ interval: 0 }),
  shows: (element) => part(element, 'field')?.disabled === false,
  texts: {
    'a label': asLabel,
    'a line': ({ device }, text) => device.print(`${text}\n`),
    'a message': ({ element }, text) => send(element, text),
  },
  set: { value: 'go', hex: true, timestamps: true, lineEnding: 'crlf' },
  write: (element) => send(element, 'go'),
} satisfies Sample;
