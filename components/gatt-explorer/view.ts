import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { borrowGatt } from '../../drivers/devices/gatt/sharing.js';
import type { DriverController, DriverElement } from '../base/driver-element.js';
import { loadCompanion } from '../controllers/companion.js';
import { TaskController } from '../controllers/task.js';
import type { View } from '../controllers/view.js';
import { controlStyles } from '../styles/controls.js';
import type { Context } from './context.js';
import { FinderView } from './finder-view.js';
import { renderLog } from './log-view.js';
import { messages, type ExplorerText } from './messages.js';
import { ExplorerModel } from './model.js';
import { renderRecorder } from './record-view.js';
import { styles } from './styles.js';
import { renderTree } from './tree-view.js';

export function createView(host: DriverElement): View {
  return new ExplorerView(host);
}

/** The explorer's card. It starts afresh for each driver and each device. */
class ExplorerView implements View, DriverController {
  readonly styles = [controlStyles, styles];

  readonly #host: DriverElement;
  readonly #task: TaskController;
  #model: ExplorerModel | undefined;
  #finderView = new FinderView();
  #device: unknown;

  constructor(host: DriverElement) {
    this.#host = host;
    this.#task = new TaskController(host);
    host.addController(this);
    this.#restart();
  }

  hostDriverChanged(): void {
    this.#restart();
  }

  hostStateChanged(): void {
    const device = this.#currentDevice;
    // Subscriptions and frames belong to one device.
    if (this.#device && device !== this.#device) this.#restart();
    this.#device = device;
  }

  hostUpdate(): void {
    this.#host.toggleStates({ stale: !this.#connected });
  }

  render(): unknown {
    const host = this.#host;
    const model = this.#model;
    const text = host.localize(messages);
    if (!model || model.services.length === 0) return this.#renderEmpty(text);
    // Keyed, so that nothing that was typed for one device stays for the next.
    return keyed(model, this.#renderCard({ host, model, text, connected: this.#connected }));
  }

  #renderCard(context: Context) {
    const { text, connected } = context;
    return html`<div class="card" part="base" role="group" aria-label=${text.title}>
      <div class="columns">
        <div class="section" part="tree" role="group" aria-labelledby="services">
          <div class="row">
            <b class="grow" id="services">${text.services}</b>
            ${connected ? nothing : html`<span class="muted" part="note">${text.lastKnown}</span>`}
          </div>
          ${renderTree(context)}
          <p class="muted">${text.hiddenServices}</p>
        </div>
        <div class="tools">
          ${this.#finderView.render(context)} ${renderLog(context)} ${renderRecorder(context)}
        </div>
      </div>
    </div>`;
  }

  #renderEmpty(text: ExplorerText) {
    return html`<div class="card" part="base">
      <b>${text.title}</b>
      <p class="muted" part="note">${this.#whyEmpty(text)}</p>
      ${this.#host.renderFailure()}
    </div>`;
  }

  #whyEmpty(text: ExplorerText) {
    if (this.#connected) return `${text.noServices} ${text.hiddenServices}`;
    const status = this.#model?.status;
    if (status === 'connecting' || status === 'reconnecting') return text.discovering;
    return text.notConnected;
  }

  get #connected() {
    return this.#host.linked && this.#model?.status === 'connected';
  }

  get #currentDevice() {
    const { source } = this.#host;
    return source && 'device' in source ? source.device : undefined;
  }

  #restart() {
    this.#model = undefined;
    this.#finderView = new FinderView();
    this.#device = this.#currentDevice;
    this.#host.includeInUpdate(this.#task.run((signal) => this.#explore(signal)));
  }

  async #explore(signal: AbortSignal) {
    const host = this.#host;
    const { source } = host;
    if (!source) return;
    host.failure = undefined;
    await loadCompanion(host, source, signal);
    const gatt = await borrowGatt(source, signal, (error) => host.reportFailure(error));
    if (!gatt || signal.aborted) return;
    this.#model = new ExplorerModel(host, gatt, signal);
    host.requestUpdate();
  }
}
