import { html, nothing } from 'lit';
import '../components/probe-gauge/define.js';
import { IbbqDriver } from '../drivers/devices/ibbq/driver.js';
import { VirtualIbbq } from '../drivers/devices/ibbq/virtual.js';
import { grill, reading } from './support/grill.js';
import { onDevice } from './support/stage.js';

export default {
  title: 'Elements/probe-gauge',
  component: 'probe-gauge',
  args: { probe: 1, unit: 'celsius', target: 63, sound: false, vibrate: false, disabled: false },
  argTypes: { unit: { control: 'radio', options: ['celsius', 'fahrenheit'] } },
};

const story = (setup, scene?, args?) => ({
  args,
  ...onDevice(
    { ...setup, scene },
    (driver, { probe, unit, target, low, label, sound, vibrate, disabled }) =>
      html`<probe-gauge
        .driver=${driver}
        probe=${probe}
        unit=${unit}
        target=${target ?? nothing}
        low=${low ?? nothing}
        label=${label ?? nothing}
        ?sound=${sound}
        ?vibrate=${vibrate}
        ?disabled=${disabled}
      ></probe-gauge>`,
  ),
});

/** Does something to the rig once the gauge has a reading. */
const after = (action) => async (rig) => {
  await reading(rig);
  action(rig);
};

export const Heating = story(grill({ speed: 30 }), reading);

export const Fahrenheit = story(grill({ speed: 30 }), reading, { unit: 'fahrenheit', target: 145 });

export const Stalled = story(
  grill(),
  after(({ device }) => device.fastForward(6 * 3_600_000)),
  { probe: 2, target: 95, label: 'Brisket' },
);

export const TargetReached = story(grill({ probes: [63.4] }), reading);

export const TooLow = story(grill({ probes: [98] }), reading, { target: undefined, low: 105, label: 'Pit' });

export const EmptySocket = story(grill(), reading, { probe: 6 });

export const ProbePulled = story(
  grill(),
  after(({ device }) => device.unplug(1)),
);

export const LinkLost = story(
  grill({ probes: [48.2] }),
  after(({ radio }) => radio.setConditions({ inRange: false })),
);

export const FramesRefused = story(
  grill({ probes: [48.2] }),
  after(({ device }) => {
    const notify = device.notify.bind(device);
    device.notify = (uuid) => notify(uuid, [0x55]);
  }),
);

export const NotUnderstood = story(grill({ probes: [48.2] }), reading, { target: 'medium' });

export const NotConnected = story(grill());

export const Ibbq = story(
  { ...grill(), driver: IbbqDriver, device: () => new VirtualIbbq({ speed: 30 }) },
  reading,
);

export const SixProbes = onDevice(
  { ...grill({ speed: 30, probes: ['roast', 'brisket', 'pit', 'steak', 4] }), scene: reading },
  (driver) =>
    html`<div
      style="display: grid; gap: 0.75rem; grid-template-columns: repeat(auto-fit, minmax(11rem, 1fr))"
    >
      ${[63, 95, undefined, 52, undefined, undefined].map(
        (target, index) =>
          html`<probe-gauge .driver=${driver} probe=${index + 1} .target=${target}></probe-gauge>`,
      )}
    </div>`,
);
