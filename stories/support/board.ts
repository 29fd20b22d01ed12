import { html } from 'lit';
import { GattDriver } from '../../drivers/devices/gatt/driver.js';
import { VirtualDevice } from '../../drivers/radios/virtual-device.js';

const SERVICE = '19b10000-e8f2-537e-4f6c-d104768a1214';
/** One byte, which can be read, written and watched. */
export const READABLE = '19b10001-e8f2-537e-4f6c-d104768a1214';
export const WRITE_ONLY = '19b10002-e8f2-537e-4f6c-d104768a1214';

export const board = {
  driver: GattDriver,
  options: { services: [SERVICE] },
  device: () =>
    new VirtualDevice({
      name: 'Board',
      advertisement: { services: [SERVICE] },
      services: [
        {
          uuid: SERVICE,
          characteristics: [
            { uuid: READABLE, properties: ['read', 'write', 'notify'], value: [60] },
            { uuid: WRITE_ONLY, properties: ['write'] },
          ],
        },
      ],
    }),
  bench: ({ device, radio }) =>
    html`<button @click=${() => device.notify(READABLE, [0])}>Set it to 0 on the board</button>
      <button @click=${() => radio.inject({ effect: 'fail', on: 'write' })}>Fail the next write</button>`,
};

/** Loses the link once the controls have had time to read. */
export async function linkLostAfterReading({ driver, radio }) {
  await driver.connect();
  await driver.describe(READABLE);
  await driver.read(READABLE);
  radio.setConditions({ inRange: false });
}
