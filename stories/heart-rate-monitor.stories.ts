import { html } from 'lit';
import '../components/heart-rate-monitor/define.js';
import { HeartRateDriver } from '../drivers/devices/heart-rate/driver.js';
import { VirtualHeartRate } from '../drivers/devices/heart-rate/virtual.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default {
  title: 'Elements/heart-rate-monitor',
  component: 'heart-rate-monitor',
  args: { max: 190, label: '' },
};

const bench = ({ device }) =>
  html`<label>
      Pulse
      <input
        type="range"
        min="40"
        max="200"
        .value=${String(device.bpm)}
        @input=${({ target }) => (device.bpm = target.valueAsNumber)}
      />
    </label>
    <button @click=${() => (device.contact = !device.contact)}>
      ${device.contact ? 'Take the strap off' : 'Put the strap on'}
    </button>
    <button @click=${() => (device.paused = !device.paused)}>
      ${device.paused ? 'Send frames again' : 'Stop the frames'}
    </button>`;

const story = (scene?, options?) =>
  onDevice(
    { driver: HeartRateDriver, device: () => new VirtualHeartRate(options), bench, scene },
    (driver, { max, label }) =>
      html`<heart-rate-monitor .driver=${driver} max=${max} label=${label}></heart-rate-monitor>`,
  );

export const Workout = story(connected);

export const Hard = story(connected, { bpm: 158 });

export const NoContact = story(({ driver, device }) => {
  device.contact = false;
  return driver.connect();
});

export const WaitingForAPulse = story(connected, { bpm: 0 });

/** The link stays up and the frames stop. The pulse turns stale after five seconds. */
export const FramesStop = story(async ({ driver, device }) => {
  await driver.connect();
  device.paused = true;
});

export const SensorThatCannotTellContact = story(connected, { basic: true, bpm: 121 });

export const NotConnected = story();

export const LinkLost = story(linkLost);
