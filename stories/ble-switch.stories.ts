import { html, nothing } from 'lit';
import '../components/ble-switch/define.js';
import { board, linkLostAfterReading, READABLE, WRITE_ONLY } from './support/board.js';
import { connected, onDevice } from './support/stage.js';

export default {
  title: 'Elements/ble-switch',
  component: 'ble-switch',
  args: { characteristic: READABLE, label: 'LED', disabled: false },
};

const story = (scene?, args = {}) => ({
  args,
  ...onDevice(
    { ...board, scene },
    (driver, { characteristic, label, disabled }) =>
      html`<ble-switch
        .driver=${driver}
        characteristic=${characteristic}
        label=${label || nothing}
        ?disabled=${disabled}
      ></ble-switch>`,
  ),
});

export const Connected = story(connected);

export const WriteOnly = story(connected, { characteristic: WRITE_ONLY });

export const NoLabel = story(connected, { label: '' });

export const Unknown = story();

export const LinkLost = story(linkLostAfterReading);
