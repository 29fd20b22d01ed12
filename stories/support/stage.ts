import { html, LitElement } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import '../../components/ble-connect/define.js';
import { toHex } from '../../drivers/core/bytes.js';
import { createBluetooth, VirtualRadio } from '../../drivers/radios/virtual/index.js';

const WRITES_SHOWN = 6;

/** Holds one story's driver and virtual device for as long as the story is open, whatever its controls do. */
class StoryStage extends LitElement {
  static properties = { setup: {}, content: {}, real: {} };

  createRenderRoot() {
    return this;
  }

  connectedCallback() {
    super.connectedCallback();
    const { driver, device, options, scene } = this.setup;
    if (this.real) this.rig = { driver: new driver(options) };
    else {
      const virtual = device();
      const radio = new VirtualRadio([virtual]);
      this.rig = {
        radio,
        device: virtual,
        driver: new driver({ ...options, bluetooth: createBluetooth(radio) }),
      };
      this.stop = virtual.listen(({ type }) => type === 'change' && this.requestUpdate());
    }
    // `ready` tells the accessibility test that the scene is set.
    void this.updateComplete
      .then(() => this.real || scene?.(this.rig))
      .then(() => this.toggleAttribute('ready', true));
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.stop?.();
    void this.rig.driver.disconnect();
  }

  render() {
    const { driver, device, radio } = this.rig;
    const writes = device?.writes
      .slice(-WRITES_SHOWN)
      .map(({ uuid, value }) => `${uuid.slice(4, 8)} ← ${toHex(value, ' ')}`);
    return html`<div class="stack">
        ${this.setup.connect === false ? '' : html`<ble-connect .driver=${driver}></ble-connect>`}
        ${this.content(driver)}
      </div>
      ${
        device &&
        html`<div class="bench" lang="en" dir="ltr">
          <h2>Virtual ${device.name}</h2>
          ${this.setup.bench?.(this.rig)}
          <button @click=${() => radio.setConditions({ inRange: false })}>Go out of range</button>
          <button @click=${() => radio.heal()}>Come back</button>
          <pre>${writes.join('\n') || 'Nothing received yet.'}</pre>
        </div>`
      }`;
  }
}
customElements.define('story-stage', StoryStage);

/**
 * A story on a device, virtual or real as the toolbar says.
 *
 * `setup` has `driver` (a class), `device` (makes the virtual one), and optionally `options` for the driver,
 * `scene(rig)` to bring the virtual device to a state, `bench(rig)` to draw it and its controls, and
 * `connect: false` to leave out `<ble-connect>`. `content(driver, args)` is the story itself.
 */
export const onDevice = (setup, content) => ({
  render: (args, { globals, id }) =>
    html`${keyed(
      `${id} ${globals.bluetooth}`,
      html`<story-stage
        .setup=${setup}
        .real=${globals.bluetooth === 'real'}
        .content=${(driver) => content(driver, args)}
      ></story-stage>`,
    )}`,
});

export const connected = ({ driver }) => driver.connect();

export async function linkLost({ driver, radio }) {
  await driver.connect();
  radio.setConditions({ inRange: false });
}
