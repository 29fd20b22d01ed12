import { html } from 'lit';
import { GrillDriver } from '../../drivers/devices/grill/driver.js';
import { VirtualGrill } from '../../drivers/devices/grill/virtual.js';

const HALF_HOUR = 1_800_000;

const bench = ({ device }) => html`
  <pre>${device.probes.map((celsius) => celsius?.toFixed(1) ?? '---').join('  ')}</pre>
  <button @click=${() => device.fastForward(HALF_HOUR)}>Skip 30 minutes</button>
  <button @click=${() => (device.probes[0] === null ? device.plug(1) : device.unplug(1))}>
    ${device.probes[0] === null ? 'Plug in probe 1' : 'Unplug probe 1'}
  </button>
  <button @click=${() => ((device.interval = device.interval ? 0 : 1000), device.sendFrame())}>
    ${device.interval ? 'Stop the frames' : 'Start the frames'}
  </button>
`;

/** A setup for `onDevice`, with options for the virtual grill. */
export const grill = (options?) => ({ driver: GrillDriver, device: () => new VirtualGrill(options), bench });

/** Resolves once the driver has its first frame. */
export async function reading({ driver }) {
  await driver.connect();
  let stop;
  await new Promise((resolve) => (stop = driver.subscribe((state) => state.updatedAt && resolve(state))));
  stop();
}
