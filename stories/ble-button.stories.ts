import { html, nothing } from 'lit';
import '../components/ble-button/define.js';
import { board, WRITE_ONLY } from './support/board.js';
import { connected, onDevice } from './support/stage.js';

export default {
  title: 'Elements/ble-button',
  component: 'ble-button',
  args: { label: 'Beep', value: '1', release: '', disabled: false },
};

const story = (scene?, args = {}) => ({
  args,
  ...onDevice(
    { ...board, scene },
    (driver, { label, value, release, disabled }) =>
      html`<ble-button
        .driver=${driver}
        characteristic=${WRITE_ONLY}
        value=${value}
        release=${release || nothing}
        ?disabled=${disabled}
        >${label}</ble-button
      >`,
  ),
});

export const Click = story(connected);

export const Held = story(connected, { label: 'Drive', release: '0' });

export const NotConnected = story();
