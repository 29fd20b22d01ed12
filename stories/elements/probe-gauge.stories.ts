import { VirtualGrill } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { afterReading, linkLost, notConnected, story } from '../support/scenes.js';

const HOUR = 3_600_000;

const grill = (options) => () => new VirtualGrill(options);

export default {
  title: 'Elements/Show/probe-gauge',
  component: 'probe-gauge',
  args: {
    probe: 1,
    label: '',
    unit: 'celsius',
    target: 63,
    low: undefined,
    compact: false,
    sound: false,
    vibrate: false,
    disabled: false,
  },
  argTypes: { unit: { control: 'radio', options: ['celsius', 'fahrenheit'] } },
  render: (args) => onDevice('grill', tag('probe-gauge', args)),
  parameters: {
    useWhen:
      'Use one for each probe whose temperature someone is waiting for, or that must not fall too low. For a reading with no target and no alarm, `<ble-value>` is smaller.',
    keys: {
      '↑, ↓':
        'In the target field, raise or lower the target by a degree. In the list of doneness, choose one.',
      Enter: 'In the target field, sets what was typed.',
      'Enter, Space': 'Press the focused button, such as the one that silences an alarm.',
    },
  },
};

export const Heating = story({ device: grill({ speed: 30 }) });

export const Fahrenheit = story({ device: grill({ speed: 30 }), args: { unit: 'fahrenheit', target: 145 } });

const SIX_PROBES = [
  { label: 'Roast', target: 63 },
  { label: 'Brisket', target: 95 },
  { label: 'Pit', low: 90 },
  { label: 'Steak', target: 52 },
  { label: 'Fridge' },
  {},
];

/** Six fit on a phone. */
export const Compact = story({
  args: { compact: true },
  // These differ from one probe to the next, so they are not controls here.
  argTypes: Object.fromEntries(
    ['probe', 'label', 'unit', 'target', 'low'].map((name) => [name, { table: { disable: true } }]),
  ),
  render: ({ compact, sound, vibrate, disabled }) =>
    onDevice(
      'grill',
      ...SIX_PROBES.map((own, at) =>
        tag('probe-gauge', { probe: at + 1, ...own, compact, sound, vibrate, disabled }),
      ),
    ),
  device: grill({ speed: 30, probes: ['roast', 'brisket', 'pit', 'steak', 4] }),
});

export const Stalled = story({
  args: { probe: 2, target: 95, label: 'Brisket' },
  scene: afterReading(({ device }) => device.fastForward(6 * HOUR)),
});

export const TargetReached = story({ device: grill({ probes: [63.4] }) });

export const TooLow = story({
  device: grill({ probes: [98] }),
  args: { target: undefined, low: 105, label: 'Pit' },
});

export const EmptySocket = story({ args: { probe: 6 } });

export const ProbePulled = story({ scene: afterReading(({ device }) => device.unplug(1)) });

export const LinkLost = story({ device: grill({ probes: [48.2] }), scene: linkLost });

export const FramesRefused = story({
  device: grill({ probes: [48.2] }),
  scene: afterReading(({ device }) => {
    const notify = device.notify.bind(device);
    device.notify = (uuid) => notify(uuid, [0x55]);
    device.sendFrame();
  }),
});

export const NotUnderstood = {
  args: { target: 'medium' },
  argTypes: { target: { control: 'text' } },
  tags: ['mistake'],
};

export const NotConnected = story({ scene: notConnected });
