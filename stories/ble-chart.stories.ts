import { html, nothing } from 'lit';
import '../components/ble-chart/define.js';
import { VirtualGrill } from '../drivers/devices/grill/virtual.js';
import { grill, reading } from './support/grill.js';
import { onDevice } from './support/stage.js';

export default {
  title: 'Elements/ble-chart',
  component: 'ble-chart',
  args: { label: 'Temperatures', field: '', unit: '' },
};

const story = (scene?, args?) => ({
  args,
  ...onDevice(
    { ...grill({ speed: 300, interval: 250 }), scene },
    (driver, { label, field, unit, duration }) =>
      html`<ble-chart
        .driver=${driver}
        label=${label}
        field=${field}
        unit=${unit}
        duration=${duration ?? nothing}
      ></ble-chart>`,
  ),
});

export const Probes = story(reading);

export const OneProbeInFahrenheit = story(reading, { label: 'Roast', field: 'probes.0', unit: 'fahrenheit' });

export const LastHalfMinute = story(reading, { duration: 30_000 });

export const LinkLost = story(async (rig) => {
  await reading(rig);
  rig.radio.setConditions({ inRange: false });
});

export const Empty = story();

const HOUR = 3_600_000;

/** A source that replays a cook which ends now, with half an hour out of range. */
function lastNight() {
  const device = new VirtualGrill({ probes: ['brisket', 'pit'] });
  const source = {
    state: { status: 'connected', probes: [], updatedAt: undefined },
    subscribe(listener) {
      for (let ago = 14 * HOUR; ago >= 0; ago -= 10_000) {
        device.fastForward(10_000);
        if (ago < 5 * HOUR && ago > 4.5 * HOUR) continue;
        listener(
          (source.state = { status: 'connected', probes: device.probes, updatedAt: Date.now() - ago }),
        );
      }
      return () => {};
    },
  };
  return source;
}

export const FourteenHours = {
  render: () =>
    html`<ble-chart
      label="Last night"
      .labels=${{ 'probes.0': 'Brisket', 'probes.1': 'Pit' }}
      .driver=${lastNight()}
    ></ble-chart>`,
};
