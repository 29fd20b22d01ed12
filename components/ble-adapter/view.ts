import { html, nothing, type ReactiveController } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { AdapterInfo, AdapterSettings } from '../../drivers/radios/radio.js';
import { RadioController } from '../controllers/radio.js';
import type { View } from '../controllers/view.js';
import { controlStyles } from '../styles/controls.js';
import { BLUETOOTH, icon, PENCIL } from '../styles/icons.js';
import { listStyles } from '../styles/list.js';
import type { BleAdapter } from './ble-adapter.js';
import { renderSwitch, renderTextForm } from './controls.js';
import { DeviceList } from './device-list.js';
import { focusAfterRender } from '../controllers/focus.js';
import { messages, type AdapterText } from './messages.js';
import { AdapterModel } from './model.js';
import { styles } from './styles.js';

export function createView(host: BleAdapter): View {
  return new AdapterView(host);
}

/** The adapter's card: its name, its switches and its devices. */
class AdapterView implements View, ReactiveController {
  readonly styles = [controlStyles, listStyles, styles];

  readonly #host: BleAdapter;
  readonly #radio: RadioController;
  #model: AdapterModel | undefined;
  #deviceList: DeviceList | undefined;
  /** While the adapter is being renamed, the name that it had when editing began. */
  #nameBeforeEdit: string | undefined;

  constructor(host: BleAdapter) {
    this.#host = host;
    this.#radio = new RadioController(host, (signal) => this.#useBluetooth(signal));
    host.addController(this);
  }

  hostUpdate(): void {
    const model = this.#model;
    this.#host.toggleStates({
      powered: this.#powered,
      pairing: model?.pairing !== undefined,
      simulated: this.#radio.simulated,
      stale: Boolean(model?.info && model.problem),
      unsupported: this.#unsupported || this.#denied,
    });
  }

  render(): unknown {
    const text = this.#host.localize(messages);
    const info = this.#model?.info;
    return html`<div class="card" part="base">
      ${this.#renderHead(info, text)} ${this.#renderNameForm(text)}
      ${this.#host.renderFailure(this.#denied ? undefined : this.#model?.problem)}
      ${info ? this.#renderControls(info, text) : nothing}
    </div>`;
  }

  #renderHead(info: AdapterInfo | undefined, text: AdapterText) {
    return html`<div class="row head">
      <span class=${classMap({ badge: true, on: this.#powered })}>${icon(BLUETOOTH)}</span>
      <div class="grow">
        <b part="name"><bdi>${info?.name || text.adapter}</bdi></b>
        <span class="muted" part="status">
          <bdi dir="ltr">${info?.address}</bdi> <span role="status">${this.#statusText(text)}</span>
        </span>
        ${this.#radio.simulated ? html`<span class="simulated">${text.simulated}</span>` : nothing}
      </div>
      <button
        id="rename"
        class="quiet"
        part="button"
        aria-label=${text.renameAdapter}
        ?hidden=${!info}
        ?disabled=${this.#disabled}
        @click=${() => this.#openNameForm()}
      >
        ${icon(PENCIL)}
      </button>
    </div>`;
  }

  #renderNameForm(text: AdapterText) {
    if (this.#nameBeforeEdit === undefined) return nothing;
    return html`<div id="name">
      ${renderTextForm(text, {
        label: text.name,
        value: this.#nameBeforeEdit,
        submitLabel: text.save,
        disabled: this.#disabled,
        onSubmit: (name) => this.#rename(name),
        onCancel: () => this.#closeNameForm(),
      })}
    </div>`;
  }

  #renderControls(info: AdapterInfo, text: AdapterText) {
    return html`<div class="switches">
        ${renderSwitch({
          label: text.power,
          checked: info.powered,
          disabled: this.#disabled,
          onChange: (powered) => this.#configure({ powered }),
        })}
        ${renderSwitch({
          label: text.discoverable,
          checked: info.discoverable,
          disabled: this.#disabled || !this.#powered,
          onChange: (discoverable) => this.#configure({ discoverable }),
        })}
      </div>
      ${this.#deviceList?.render(text, this.#disabled)}`;
  }

  #statusText(text: AdapterText) {
    if (this.#unsupported) return text.unsupported;
    if (!this.#model) return undefined;
    const { info, problem } = this.#model;
    if (!problem) return info ? undefined : text.loading;
    if (this.#denied) return text.error(problem);
    return info ? text.lastKnown : undefined;
  }

  get #unsupported() {
    return !this.#model && !this.#radio.waiting;
  }

  /** A bridge with no --admin is how most are run, so this is a status and not an error. */
  get #denied() {
    return this.#model?.problem?.code === 'not-permitted' && !this.#model.info;
  }

  get #powered() {
    return Boolean(this.#model?.info?.powered) && !this.#model?.problem;
  }

  get #disabled() {
    return this.#host.disabled || !this.#model?.info || this.#model.problem !== undefined;
  }

  #useBluetooth(signal: AbortSignal) {
    const radio = this.#radio.bluetooth?.radio;
    this.#nameBeforeEdit = undefined;
    this.#model = undefined;
    this.#deviceList = undefined;
    if (!radio?.adapter) return;
    this.#model = new AdapterModel(this.#host, radio, radio.adapter, signal);
    this.#deviceList = new DeviceList(this.#host, this.#model);
  }

  async #configure(settings: Partial<AdapterSettings>) {
    const model = this.#model;
    if (!model) return false;
    return model.attempt(() => model.adapter.configure(settings));
  }

  async #openNameForm() {
    this.#nameBeforeEdit = this.#model?.info?.name;
    await focusAfterRender(this.#host, '#name input');
  }

  async #closeNameForm() {
    this.#nameBeforeEdit = undefined;
    await focusAfterRender(this.#host, '#rename');
  }

  async #rename(name: string) {
    const renamed = await this.#configure({ name });
    if (renamed) await this.#closeNameForm();
  }
}
