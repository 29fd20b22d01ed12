import { VirtualGrill } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { linkLost, notConnected, story } from '../support/scenes.js';

const fastGrill = () => new VirtualGrill({ speed: 300, interval: 250 });

export default {
  title: 'Elements/Show/ble-chart',
  component: 'ble-chart',
  args: { label: 'Temperatures', field: '', unit: '', duration: undefined, min: undefined, max: undefined },
  render: (args) => onDevice('grill', tag('ble-chart', args)),
  parameters: {
    useWhen:
      'Use it when the trend matters more than the latest value: a cook, a workout, or what a board prints. It draws several lines, and leaves a gap where the link was lost.',
    keys: {
      '←, ↓': 'Move the cursor back in time.',
      '→, ↑': 'Move it forward.',
      'Page Down, Page Up': 'Move it back or forward by a tenth of the readings in view.',
      'Home, End': 'Move it to the first or the last reading.',
      'Enter, Space': 'Press the focused button.',
    },
  },
};

export const Probes = story({ device: fastGrill });

export const OneProbeInFahrenheit = story({
  device: fastGrill,
  args: { label: 'Roast', field: 'probes.0', unit: '°F' },
});

export const LastHalfMinute = story({ device: fastGrill, args: { duration: 30_000 } });

export const LinkLost = story({ device: fastGrill, scene: linkLost });

export const Empty = story({ scene: notConnected });

const HOUR = 3_600_000;
const READING_INTERVAL = 10_000;

/** A source that replays a cook which ends now, with half an hour out of range. */
function lastNight() {
  const device = new VirtualGrill({ probes: ['brisket', 'pit'] });
  const source = {
    state: { status: 'connected', probes: [], updatedAt: undefined },
    subscribe(listener) {
      for (let ago = 14 * HOUR; ago >= 0; ago -= READING_INTERVAL) {
        device.fastForward(READING_INTERVAL);
        if (ago < 5 * HOUR && ago > 4.5 * HOUR) continue;
        source.state = { status: 'connected', probes: device.probes, updatedAt: Date.now() - ago };
        listener(source.state);
      }
      return () => {};
    },
  };
  return source;
}

/** The chart is given a whole night’s readings at once, to spare you the wait. */
export const FourteenHours = story({
  args: { label: 'Last night', labels: '{"probes.0": "Brisket", "probes.1": "Pit"}' },
  scene({ element }) {
    element.querySelector('ble-chart').driver = lastNight();
  },
});
