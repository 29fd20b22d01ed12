import { html } from 'lit';
import { BleError } from '../drivers/core/errors.js';
import { candle } from './support/candle.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Elements/ble-connect', component: 'ble-connect', args: { disabled: false } };

const story = (scene?) =>
  onDevice(
    { ...candle, scene, connect: false },
    (driver, { disabled }) => html`<ble-connect .driver=${driver} ?disabled=${disabled}></ble-connect>`,
  );

const startWith = (arrange) =>
  story(({ driver, radio }) => {
    arrange(radio);
    driver.connect().catch(() => {});
  });

export const Disconnected = story();

export const Choosing = startWith((radio) => radio.setConditions({ inRange: false }));

export const Connecting = startWith((radio) =>
  radio.inject({ on: 'connect', effect: 'hang', times: Infinity }),
);

export const Connected = story(connected);

export const Reconnecting = story(linkLost);

export const Forgotten = story(async ({ driver, radio }) => {
  await driver.connect();
  radio.setConditions({ forgotten: true, inRange: false });
});

export const Failed = {
  args: { code: 'connect-failed' },
  argTypes: {
    code: {
      control: 'select',
      options: [
        'unsupported',
        'insecure-context',
        'blocked',
        'no-adapter',
        'connect-failed',
        'not-found',
        'pairing-required',
        'timeout',
      ],
    },
  },
  render({ code }) {
    const state = { status: 'disconnected', error: new BleError(code) };
    const driver = { state, subscribe: () => () => {}, connect: () => Promise.reject(state.error) };
    return html`<ble-connect .driver=${driver}></ble-connect>`;
  },
};
