import { html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { DeviceSettings } from '../../drivers/radios/radio.js';
import type { BleElement } from '../base/element.js';
import { renderButton } from './controls.js';
import { renderDevice, type Panel, type Row } from './device-row.js';
import { focusAfterRender } from '../controllers/focus.js';
import type { AdapterText } from './messages.js';
import { isKept, type AdapterModel } from './model.js';
import { parsePasskey } from './passkey.js';

/** How many devices that were only heard are listed. Those with a name go first. */
const UNKEPT_SHOWN = 200;

/** The devices that one adapter knows, with one row open at a time. */
export class DeviceList {
  readonly #host: BleElement;
  readonly #model: AdapterModel;
  #open: { readonly device: string; readonly panel: Panel } | undefined;
  #badPasskey = false;

  constructor(host: BleElement, model: AdapterModel) {
    this.#host = host;
    this.#model = model;
  }

  render(text: AdapterText, disabled: boolean): unknown {
    const { finding, info, devices } = this.#model;
    const shown = this.#shownDevices();
    const note = this.#noteText(devices.size - shown.length, text);
    return html`<div class="row head">
        <b class="grow" id="devices" tabindex="-1">${text.devices}</b>
        ${renderButton({
          label: finding ? text.stopFinding : text.find,
          disabled: disabled || !info?.powered,
          onClick: () => this.#toggleFinding(),
        })}
      </div>
      <ul part="list" role="list" aria-labelledby="devices" ?hidden=${shown.length === 0}>
        ${repeat(
          shown,
          (device) => device.id,
          (device) => renderDevice(device, this.#rowOf(device.id, text, disabled)),
        )}
      </ul>
      ${note ? html`<span class="muted">${note}</span>` : nothing}`;
  }

  #shownDevices() {
    const all = [...this.#model.devices.values()];
    const unkept = all.filter((device) => !isKept(device) && device.id !== this.#open?.device);
    const named = unkept.filter((device) => device.name);
    const unnamed = unkept.filter((device) => !device.name);
    const leftOut = new Set([...named, ...unnamed].slice(UNKEPT_SHOWN));
    return all.filter((device) => !leftOut.has(device));
  }

  #noteText(leftOut: number, text: AdapterText) {
    if (this.#model.devices.size === 0) return text.none;
    if (leftOut > 0) return text.more(this.#host.formatNumber(leftOut));
    return undefined;
  }

  #rowOf(id: string, text: AdapterText, disabled: boolean): Row {
    const { pairing, canPair } = this.#model;
    return {
      text,
      disabled,
      canPair,
      pairing: pairing?.device === id ? pairing : undefined,
      panel: this.#open?.device === id ? this.#open.panel : undefined,
      badPasskey: this.#badPasskey,
      show: (panel) => this.#show(id, panel),
      configure: (settings) => this.#configure(id, settings),
      rename: (alias) => this.#rename(id, alias),
      remove: () => this.#remove(id),
      pair: () => this.#pair(id),
      enterPasskey: (typed) => this.#enterPasskey(typed),
      confirmPairing: () => this.#confirmPairing(),
      cancelPairing: () => this.#model.cancelPairing(),
    };
  }

  async #toggleFinding() {
    if (this.#model.finding) this.#model.stopFinding();
    else await this.#model.attempt(() => this.#model.find());
  }

  async #show(device: string, panel: Panel | undefined) {
    this.#model.cancelPairing();
    this.#open = panel ? { device, panel } : undefined;
    await this.#focusOpenRow();
  }

  #configure(device: string, settings: Partial<DeviceSettings>) {
    return this.#model.attempt(() => this.#model.adapter.configureDevice(device, settings));
  }

  async #rename(device: string, alias: string) {
    const renamed = await this.#configure(device, { alias });
    if (renamed) await this.#show(device, 'actions');
  }

  async #remove(device: string) {
    const removed = await this.#model.attempt(() => this.#model.adapter.removeDevice(device));
    if (!removed) return;
    this.#open = undefined;
    await focusAfterRender(this.#host, '#devices');
  }

  async #pair(device: string) {
    this.#badPasskey = false;
    const onPrompt = () => {
      void this.#focusOpenRow();
    };
    const finished = this.#model.attempt(() => this.#model.pair(device, onPrompt));
    // The button that has the focus is replaced when pairing begins, and again when it ends.
    await this.#focusOpenRow();
    await finished;
    await this.#focusOpenRow();
  }

  async #enterPasskey(typed: string) {
    const passkey = parsePasskey(typed);
    this.#badPasskey = passkey === undefined;
    if (passkey !== undefined) this.#model.pairing?.answer(passkey);
    await this.#focusOpenRow();
  }

  async #confirmPairing() {
    this.#model.pairing?.answer(true);
    await this.#focusOpenRow();
  }

  #focusOpenRow() {
    return focusAfterRender(this.#host, '.open .initial-focus', '.open .summary');
  }
}
