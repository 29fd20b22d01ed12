import { html } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { AdapterSettings, DeviceInfo } from '../../drivers/radios/radio.js';
import { BLUETOOTH, icon, PENCIL } from '../styles/icons.js';
import { listStyles } from '../styles/list.js';
import type { ViewHost } from '../base/lazy-element.js';
import type { AnyBluetooth, RadioView } from '../base/radio-element.js';
import { controlStyles } from '../styles/controls.js';
import type { BleAdapter } from './ble-adapter.js';
import { button, entryForm, parsePasskey, toggle, type Text } from './controls.js';
import { renderDevice, type Panel, type Row } from './device-row.js';
import { messages } from './messages.js';
import { AdapterModel, isKept } from './model.js';
import { styles } from './styles.js';

/** How many devices that were only heard are listed. Those with a name go first. */
const STRANGERS_SHOWN = 200;

/** @internal */
export class AdapterView implements RadioView {
  readonly styles = [controlStyles, listStyles, styles];
  readonly #element: BleAdapter;
  readonly #host: ViewHost;
  #model: AdapterModel | undefined;
  #unsupported = false;
  /** The adapter's name as it was when editing began. */
  #renaming: string | undefined;
  #open: { device: string; panel: Panel } | undefined;
  #badPasskey = false;

  constructor(element: BleAdapter, host: ViewHost) {
    this.#element = element;
    this.#host = host;
  }

  attach(bluetooth: AnyBluetooth | undefined | null, signal: AbortSignal): void {
    const radio = bluetooth?.radio;
    this.#model = radio?.adapter && new AdapterModel(radio, signal, () => this.#element.requestUpdate());
    this.#unsupported = !this.#model && bluetooth !== null;
    this.#renaming = this.#open = undefined;
  }

  render(): unknown {
    const text = this.#host.localize(messages);
    const model = this.#model;
    const { info, problem, pairing } = model ?? {};
    const locked = this.#element.disabled || !info || !!problem;
    const powered = !!info?.powered && !problem;
    // A bridge with no --admin is how most are run, and no cause for alarm.
    const denied = problem?.code === 'not-permitted' && !info;
    const obstacle = this.#unsupported ? text.unsupported : denied && text.error(problem);
    const status = obstacle || (problem ? info && text.lastKnown : model && !info && text.loading);
    const configure = (settings: Partial<AdapterSettings>) =>
      this.#act(() => model!.radio.adapter!.configure(settings));
    this.#host.setStates(
      powered && 'powered',
      pairing && 'pairing',
      info && problem && 'stale',
      obstacle && 'unsupported',
    );

    return html`<div class="card" part="base">
      <div class="row head">
        <span class="badge ${powered ? 'on' : ''}">${icon(BLUETOOTH)}</span>
        <div class="grow">
          <b part="name"><bdi>${info?.name || text.adapter}</bdi></b>
          <span class="muted" part="status"
            ><bdi dir="ltr">${info?.address}</bdi> <span role="status">${status || ''}</span></span
          >
        </div>
        <button
          id="rename"
          class="quiet"
          part="button"
          aria-label=${text.renameAdapter}
          ?hidden=${!info}
          ?disabled=${locked}
          @click=${() => this.#rename(info?.name)}
        >
          ${icon(PENCIL)}
        </button>
      </div>
      ${
        this.#renaming === undefined
          ? ''
          : html`<div id="name">
              ${entryForm(text, {
                label: text.name,
                value: this.#renaming,
                submitLabel: text.save,
                disabled: locked,
                submit: async (name) => (await configure({ name })) && this.#rename(undefined),
                cancel: () => this.#rename(undefined),
              })}
            </div>`
      }
      ${this.#host.renderFailure(denied ? undefined : problem)}
      ${
        model && info
          ? html`<div class="switches">
                ${toggle(text.power, info.powered, locked, (powered) => configure({ powered }))}
                ${toggle(text.discoverable, info.discoverable, locked || !powered, (discoverable) => configure({ discoverable }))}
              </div>
              ${this.#renderDevices(model, text, locked)}`
          : ''
      }
    </div>`;
  }

  #renderDevices(model: AdapterModel, text: Text, locked: boolean) {
    const all = [...model.devices.values()];
    const strangers = all.filter((device) => !isKept(device) && device.id !== this.#open?.device);
    const hidden = new Set(strangers.sort((a, b) => +!a.name - +!b.name).slice(STRANGERS_SHOWN));
    const toggleFinding = () =>
      model.finding ? model.stopFinding() : this.#host.attempt(() => model.find());
    return html`<div class="row head">
        <b class="grow" id="devices" tabindex="-1">${text.devices}</b>
        ${button(model.finding ? text.stopFinding : text.find, locked || !model.info?.powered, toggleFinding)}
      </div>
      <ul part="list" role="list" aria-labelledby="devices" ?hidden=${!all.length}>
        ${repeat(
          all.filter((device) => !hidden.has(device)),
          ({ id }) => id,
          (device) => renderDevice(device, this.#row(model, device, text, locked)),
        )}
      </ul>
      <span class="muted" ?hidden=${all.length > 0 && !hidden.size}>
        ${hidden.size ? text.more(this.#host.format(hidden.size)) : all.length ? '' : text.none}
      </span>`;
  }

  #row(model: AdapterModel, { id }: DeviceInfo, text: Text, locked: boolean): Row {
    const adapter = model.radio.adapter!;
    const pairing = model.pairing?.device === id ? model.pairing : undefined;
    const focusRow = () => this.#focus('.open .first', '.open .summary');
    const show = (panel: Panel | undefined) => {
      if (model.pairing) model.cancelPairing();
      this.#open = panel && { device: id, panel };
      return focusRow();
    };
    const answer = (value: string | true | undefined) => {
      this.#badPasskey = !value;
      if (value) pairing?.answer?.(value);
      return focusRow();
    };
    return {
      text,
      locked,
      pairing,
      canPair: !!model.radio.pairing && !!model.info?.powered,
      panel: this.#open?.device === id ? this.#open.panel : undefined,
      badPasskey: this.#badPasskey,
      show,
      configure: (settings) => this.#act(() => adapter.configureDevice(id, settings)),
      rename: async (alias) =>
        (await this.#act(() => adapter.configureDevice(id, { alias }))) && show('actions'),
      remove: async () => {
        if (!(await this.#act(() => adapter.removeDevice(id)))) return;
        this.#open = undefined;
        await this.#focus('#devices');
      },
      pair: async () => {
        this.#badPasskey = false;
        const paired = this.#act(() => model.pair(id, () => void focusRow()));
        await focusRow();
        await paired;
        await focusRow();
      },
      enterPasskey: (typed) => answer(parsePasskey(typed)),
      confirmPairing: () => answer(true),
      cancelPairing: () => model.cancelPairing(),
    };
  }

  async #act(action: () => Promise<void>): Promise<boolean> {
    const worked = await this.#host.attempt(action);
    this.#element.requestUpdate();
    return worked;
  }

  #rename(name: string | undefined) {
    this.#renaming = name;
    return this.#focus('#name .first', '#rename');
  }

  /** Renders, then focuses the first of these that exists, unless the person has moved on to something else. */
  async #focus(...selectors: string[]) {
    const element = this.#element;
    element.requestUpdate();
    await element.updateComplete;
    if (!element.shadowRoot!.activeElement && document.activeElement !== document.body) return;
    const target = selectors
      .map((selector) => element.renderRoot.querySelector<HTMLElement>(selector))
      .find(Boolean);
    target?.focus();
    if (target instanceof HTMLInputElement) target.select();
  }
}
