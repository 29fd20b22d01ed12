import { html, nothing } from 'lit';
import '../components/ble-slider/define.js';
import { board, linkLostAfterReading, READABLE, WRITE_ONLY } from './support/board.js';
import { connected, onDevice } from './support/stage.js';

export default {
  title: 'Elements/ble-slider',
  component: 'ble-slider',
  args: { characteristic: READABLE, label: 'Fan', disabled: false },
};

const story = (scene?, args = {}) => ({
  args,
  ...onDevice(
    { ...board, scene },
    (driver, { characteristic, label, disabled }) =>
      html`<ble-slider
        .driver=${driver}
        characteristic=${characteristic}
        label=${label || nothing}
        unit="%"
        ?disabled=${disabled}
      ></ble-slider>`,
  ),
});

export const Connected = story(connected);

export const WriteOnly = story(connected, { characteristic: WRITE_ONLY });

export const NoLabel = story(connected, { label: '' });

export const Unknown = story();

export const LinkLost = story(linkLostAfterReading);
