import { html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { BleError } from '../../drivers/core/errors.js';
import type { ConnectOptions } from '../../drivers/core/options.js';
import type { Status } from '../../drivers/core/status.js';
import { isSimulated } from '../../drivers/core/simulated.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { DriverElement } from '../base/driver-element.js';
import { emit } from '../base/events.js';
import { TaskController } from '../controllers/task.js';
import { BLUETOOTH, icon } from '../styles/icons.js';
import { badgeStyles } from '../styles/badge.js';
import { baseStyles } from '../styles/base.js';
import { controlStyles } from '../styles/controls.js';
import { messages } from './messages.js';
import { styles } from './styles.js';
import { findObstacle } from './support.js';

/** What `<ble-connect>` needs of a driver. */
export interface Connectable extends StateSource {
  connect(options?: ConnectOptions): Promise<unknown>;
  disconnect(): unknown;
  /** Where a driver has this, a browser that cannot connect is explained before anyone clicks. */
  readonly bluetooth?: Bluetooth;
}

export type BleStatusChangeEvent = CustomEvent<{ status: Status }>;

declare global {
  interface GlobalEventHandlersEventMap {
    'ble-status-change': BleStatusChangeEvent;
  }
}

/**
 * Connects and disconnects a device, and says how the connection stands and what to do when it fails.
 *
 * @tag ble-connect
 * @fires {BleStatusChangeEvent} ble-status-change - The driver's status changed.
 * @slot icon - Replaces the Bluetooth icon.
 * @slot - What to call the device until its name is known.
 * @csspart base - The card.
 * @csspart name - The device's name.
 * @csspart status - The status in words.
 * @csspart simulated - The word that marks a simulated device.
 * @csspart button - Each button.
 * @cssstate disconnected - There is no link and no attempt at one.
 * @cssstate choosing - The chooser is open.
 * @cssstate connecting - The first connection is being made.
 * @cssstate connected - The device is ready.
 * @cssstate reconnecting - The link was lost and is being made again.
 * @cssstate simulated - The device is a virtual one or a replay, and its readings are not real.
 * @cssstate error - An error is shown.
 */
export class BleConnect extends DriverElement<Connectable> {
  static override styles = [baseStyles, controlStyles, badgeStyles, styles];
  static override properties = { disabled: { type: Boolean, reflect: true } };

  /** Disables the buttons. */
  disabled = false;

  readonly #supportCheck = new TaskController(this);
  /** Why connecting cannot work, known before anyone clicks. */
  #obstacle: BleError | undefined;
  /** The chooser was closed with no choice. A browser reports a switched-off adapter the same way. */
  #nothingChosen = false;

  /** @internal */
  protected override mounted(signal: AbortSignal): void {
    // Coming back from the system's settings is when an adapter gets switched on.
    const checkAgain = () => {
      if (this.#obstacle) this.#checkSupport();
    };
    this.ownerDocument.defaultView?.addEventListener('focus', checkAgain, { signal });
  }

  /** @internal */
  protected override driverChanged(): void {
    this.#forgetObstacle();
    this.#nothingChosen = false;
    this.#checkSupport();
  }

  /** @internal */
  protected override stateChanged(
    { status, error }: Connectable['state'],
    previous: Connectable['state'],
  ): void {
    if (status === previous.status) return;
    this.#forgetObstacle();
    this.#nothingChosen = previous.status === 'choosing' && status === 'disconnected' && !error;
    if (status) emit(this, 'ble-status-change', { status });
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const status = this.#status;
    const name = this.state?.name;
    const problem = this.state?.error ?? this.failure ?? this.#obstacle;
    const idle = status === 'disconnected';
    const simulated = isSimulated(this.source);
    this.toggleStates({
      simulated,
      disconnected: idle,
      choosing: status === 'choosing',
      connecting: status === 'connecting',
      connected: status === 'connected',
      reconnecting: status === 'reconnecting',
      error: problem !== undefined,
    });

    return html`<div class="card" part="base">
      <div class="row">
        <span class="badge ${status}">
          <slot name="icon">${icon(BLUETOOTH)}</slot>
          <i class="spinner" ?hidden=${idle || this.linked}></i>
        </span>
        <div class="grow" role="status">
          <b part="name"><bdi>${name}</bdi><slot ?hidden=${Boolean(name)}>${text.device}</slot></b>
          <span class="muted" part="status">${text[status]}</span>
          ${simulated ? html`<span class="simulated" part="simulated">${text.simulated}</span>` : nothing}
        </div>
        <button
          class=${classMap({ primary: idle })}
          part="button"
          ?disabled=${this.#locked}
          @click=${this.#toggle}
        >
          ${text[this.#mainAction]}
        </button>
      </div>
      ${this.renderFailure(problem)} ${this.#renderWayOut()}
    </div>`;
  }

  /** A second button, for when the first has not led to a device. */
  #renderWayOut() {
    const text = this.localize(messages);
    if (this.#status === 'reconnecting' && this.state?.error) {
      return this.#renderOffer(text.chooseAgain, text.connect);
    }
    if (this.#nothingChosen) {
      return this.#renderOffer(text.notListed, text.showAll, { acceptAllDevices: true });
    }
    return nothing;
  }

  #renderOffer(hint: string, label: string, options?: ConnectOptions) {
    return html`<div class="row">
      <span class="muted grow">${hint}</span>
      <button part="button" ?disabled=${this.#locked} @click=${() => this.#connect(options)}>${label}</button>
    </div>`;
  }

  get #status(): Status {
    return this.state?.status ?? 'disconnected';
  }

  get #mainAction() {
    if (this.#status === 'disconnected') return 'connect';
    return this.linked ? 'disconnect' : 'cancel';
  }

  get #locked() {
    const code = this.#obstacle?.code;
    // Any other obstacle can go while the page is open, so it is worth a click.
    const neverWorks = code === 'unsupported' || code === 'insecure-context';
    return this.disabled || !this.source || neverWorks;
  }

  #checkSupport() {
    const { source } = this;
    if (!source || !('bluetooth' in source) || this.state?.status !== 'disconnected') return;
    void this.#supportCheck.run(async (signal) => {
      const obstacle = await findObstacle(source.bluetooth);
      if (signal.aborted) return;
      this.#obstacle = obstacle;
      this.requestUpdate();
    });
  }

  #forgetObstacle() {
    this.#supportCheck.abort();
    this.#obstacle = undefined;
  }

  #toggle(event: MouseEvent) {
    // The second click of a double click would land on Cancel.
    if (event.detail > 1) return;
    if (this.#status === 'disconnected') this.#connect();
    else void this.attempt(() => this.source?.disconnect());
  }

  #connect(options?: ConnectOptions) {
    const { source } = this;
    if (!source) return;
    void this.attempt(() => {
      // Not awaited: the chooser must open straight from the click.
      if (this.#status === 'reconnecting') void source.disconnect();
      return source.connect({ ...options, opener: this });
    });
  }
}
