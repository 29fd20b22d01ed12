import { VirtualHeartRate } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { afterReading, linkLost, notConnected, story } from '../support/scenes.js';

export default {
  title: 'Elements/Show/heart-rate-monitor',
  component: 'heart-rate-monitor',
  args: { label: '', max: 190 },
  render: (args) => onDevice('heart-rate', tag('heart-rate-monitor', args)),
  parameters: {
    useWhen:
      'Use it for a workout with a chest strap or a watch. Set `max` to the wearer’s highest pulse, which the zones are counted from.',
    keys: {},
  },
};

export const Workout = story();

export const Hard = story({ device: () => new VirtualHeartRate({ bpm: 158 }) });

export const NoContact = story({ device: () => Object.assign(new VirtualHeartRate(), { contact: false }) });

export const WaitingForAPulse = story({ device: () => new VirtualHeartRate({ bpm: 0 }) });

/** The link stays up and the frames stop. The pulse turns stale after five seconds. */
export const FramesStop = story({
  scene: afterReading(({ device }) => {
    device.paused = true;
  }),
});

export const SensorThatCannotTellContact = story({
  device: () => new VirtualHeartRate({ basic: true, bpm: 121 }),
});

export const NotConnected = story({ scene: notConnected });

export const LinkLost = story({ scene: linkLost });
