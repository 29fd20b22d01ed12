import { html } from 'lit';
import type { BleError } from '../../drivers/core/errors.js';
import type { ConnectOptions } from '../../drivers/core/options.js';
import type { Status } from '../../drivers/core/status.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { DriverElement } from '../base/driver-element.js';
import { emit } from '../base/events.js';
import { BLUETOOTH, icon } from '../styles/icons.js';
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
 * @csspart button - Each button.
 * @cssstate disconnected - There is no link and no attempt at one.
 * @cssstate choosing - The chooser is open.
 * @cssstate connecting - The first connection is being made.
 * @cssstate connected - The device is ready.
 * @cssstate reconnecting - The link was lost and is being made again.
 * @cssstate error - An error is shown.
 */
export class BleConnect extends DriverElement<Connectable> {
  static override styles = [baseStyles, controlStyles, styles];
  static override properties = { disabled: { type: Boolean, reflect: true } };

  /** Disables the buttons. */
  disabled = false;

  /** Why connecting cannot work, known before anyone clicks. */
  #obstacle: BleError | undefined;
  /** The chooser was closed with no choice. A browser reports a switched-off adapter the same way. */
  #missed = false;

  /** @internal */
  protected override mounted(signal: AbortSignal): void {
    // Coming back from the system's settings is when an adapter gets switched on.
    addEventListener('focus', () => this.#obstacle && this.#checkSupport(), { signal });
  }

  /** @internal */
  protected override stateChanged(state?: Connectable['state'], previous?: Connectable['state']): void {
    if (previous && state?.status === previous.status) return;
    this.#obstacle = undefined;
    this.#missed = previous?.status === 'choosing' && state?.status === 'disconnected' && !state.error;
    if (!previous) this.#checkSupport();
    else if (state?.status) emit(this, 'ble-status-change', { status: state.status });
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const { status = 'disconnected', name, error } = this.state ?? {};
    const idle = status === 'disconnected';
    const problem = error ?? this.failure ?? this.#obstacle;
    const hopeless = /^(unsupported|insecure)/.test(this.#obstacle?.code ?? '');
    const disabled = this.disabled || !this.source || hopeless;
    const offer = (hint: string, label: string, options?: ConnectOptions) =>
      html`<div class="row">
        <span class="muted grow">${hint}</span>
        <button part="button" ?disabled=${disabled} @click=${() => this.#connect(options)}>${label}</button>
      </div>`;
    this.setStates(status, problem && 'error');

    return html`<div class="card" part="base">
      <div class="row">
        <span class="badge ${status}">
          <slot name="icon">${icon(BLUETOOTH)}</slot>
          <i class="spinner" ?hidden=${idle || this.linked}></i>
        </span>
        <div class="grow" role="status">
          <b part="name"><bdi>${name}</bdi><slot ?hidden=${!!name}>${text.device}</slot></b>
          <span class="muted" part="status">${text[status]}</span>
        </div>
        <button class=${idle ? 'primary' : ''} part="button" ?disabled=${disabled} @click=${this.#toggle}>
          ${idle ? text.connect : this.linked ? text.disconnect : text.cancel}
        </button>
      </div>
      ${this.renderFailure(problem)}
      ${
        status === 'reconnecting' && error
          ? offer(text.chooseAgain, text.connect)
          : this.#missed
            ? offer(text.notListed, text.showAll, { acceptAllDevices: true })
            : ''
      }
    </div>`;
  }

  #checkSupport() {
    const { source, state } = this;
    if (!source || !('bluetooth' in source) || state?.status !== 'disconnected') return;
    void findObstacle(source.bluetooth).then((obstacle) => {
      if (source !== this.source || state !== this.state) return;
      this.#obstacle = obstacle;
      this.requestUpdate();
    });
  }

  #toggle(event: MouseEvent) {
    // The second click of a double click would land on Cancel.
    if (event.detail > 1) return;
    if ((this.state?.status ?? 'disconnected') === 'disconnected') this.#connect();
    else void this.attempt(() => this.source?.disconnect());
  }

  #connect(options?: ConnectOptions) {
    const source = this.source!;
    void this.attempt(() => {
      if (this.state?.status === 'reconnecting') void source.disconnect();
      return source.connect({ ...options, opener: this });
    });
  }
}
