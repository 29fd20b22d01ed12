import { html, LitElement, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { live } from 'lit/directives/live.js';
import { baseStyles } from '../../../components/styles/base.js';
import { toHex } from '../../../drivers/core/bytes.js';
import { shortUuid } from '../../../drivers/core/uuid.js';
import { describeDevice } from './devices.js';
import { FAULT_GROUPS } from './faults.js';
import { styles } from './styles.js';

const WRITES_SHOWN = 4;

/** The far end of a story's link: the virtual device, what can go wrong on the way to it, and what it received. */
class StoryPanel extends LitElement {
  static properties = { rig: {} };
  static styles = [baseStyles, styles];

  #stops = [];

  connectedCallback() {
    super.connectedCallback();
    Object.assign(this, { lang: 'en', dir: 'ltr' });
    const update = () => this.requestUpdate();
    const { driver, radio } = this.rig;
    this.#stops = [driver.subscribe(update), ...radio.devices.map((device) => device.listen(update))];
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    for (const stop of this.#stops) stop();
  }

  render() {
    const { radio, device } = this.rig;
    // A story of a whole radio, such as the scanner's, has no one device.
    const hasDevice = radio.devices.length === 1 || device?.connected;
    return html`<aside aria-label="Virtual device">
      ${hasDevice ? this.#renderDevice(device) : this.#renderRadio(radio)}
      <section class="faults">
        <div class="row">
          <h3 class="grow">Faults</h3>
          ${this.#renderButton('Clear all', () => this.rig.heal())}
        </div>
        ${FAULT_GROUPS.map((group, at) => this.#renderGroup(group, at === 0))}
      </section>
      ${hasDevice ? this.#renderWrites(device) : nothing}
    </aside>`;
  }

  #renderRadio({ devices }) {
    return html`<section>
      <div>
        <h3>Virtual radio</h3>
        <b>${devices.length} devices</b>
      </div>
    </section>`;
  }

  #renderDevice(device) {
    const { view, actions } = describeDevice(device);
    return html`<section>
      <div class="row">
        <div class="grow">
          <h3>Virtual device</h3>
          <b>${device.name ?? 'No name'}</b>
        </div>
        <span class=${classMap({ badge: true, linked: device.connected })}>
          ${device.connected ? 'Linked' : 'No link'}
        </span>
      </div>
      ${view === nothing ? nothing : html`<div class="view">${view}</div>`}
      ${
        actions.length > 0
          ? html`<div class="buttons">
              ${actions.map(({ label, run }) => this.#renderButton(label, run))}
            </div>`
          : nothing
      }
    </section>`;
  }

  #renderGroup({ name, faults }, isOpen) {
    const lasting = faults.filter((fault) => fault.set);
    const single = faults.filter((fault) => fault.cause);
    const countOn = lasting.filter((fault) => this.rig.faults.has(fault)).length;
    return html`<details ?open=${isOpen}>
      <summary>
        <span class="grow">${name}</span>
        ${countOn > 0 ? html`<span class="badge on">${countOn} on</span>` : nothing}
      </summary>
      ${lasting.map((fault) => this.#renderSwitch(fault))}
      <div class="buttons">
        ${single.map(({ label, cause }) => this.#renderButton(label, () => cause(this.rig)))}
      </div>
    </details>`;
  }

  #renderSwitch(fault) {
    const onChange = ({ target }) => {
      this.rig.setFault(fault, target.checked);
      this.requestUpdate();
    };
    return html`<label class="row">
      <span class="grow">${fault.label}</span>
      <input type="checkbox" role="switch" .checked=${live(this.rig.faults.has(fault))} @change=${onChange} />
    </label>`;
  }

  #renderButton(label, run) {
    const onClick = () => {
      run();
      this.requestUpdate();
    };
    return html`<button @click=${onClick}>${label}</button>`;
  }

  #renderWrites({ writes }) {
    const renderWrite = ({ uuid, value }) =>
      html`<li><span class="muted">${shortUuid(uuid).slice(0, 8)}</span> ${toHex(value, ' ')}</li>`;
    return html`<section>
      <h3>Received</h3>
      ${
        writes.length > 0
          ? html`<ol>
              ${writes.slice(-WRITES_SHOWN).map(renderWrite)}
            </ol>`
          : html`<span class="muted">No writes yet.</span>`
      }
    </section>`;
  }
}
customElements.define('story-panel', StoryPanel);
