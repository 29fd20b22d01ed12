import { adoptStyles, html } from 'lit';
import { BleError } from '../../drivers/core/errors.js';
import type { StateSource } from '../base/capabilities.js';
import { DriverElement } from '../base/driver-element.js';
import { emit } from '../base/events.js';
import { borrowGatt, whileConnected } from '../base/gatt-access.js';
import { baseStyles, controlStyles } from '../base/styles.js';
import { messages as deviceMessages } from '../ble-device/messages.js';
import type { Session } from './session.js';

/**
 * A tool for working out an undocumented device: its services, characteristics and descriptors, to read, write and
 * subscribe to; a log that marks the bytes that change; and a finder that tells where in the frames a number lies.
 * It works under any driver, and loads on first use.
 *
 * @tag gatt-explorer
 * @csspart base - The card.
 * @csspart note - Why there is nothing to show, or "Last known".
 * @csspart tree - The list of services.
 * @csspart service - Each service.
 * @csspart characteristic - Each characteristic.
 * @csspart descriptor - Each descriptor.
 * @csspart value - The latest value of a characteristic or descriptor.
 * @csspart changed - Each run of bytes that differs from the frame before.
 * @csspart finder - The value finder.
 * @csspart candidate - Each layout that fits.
 * @csspart code - The code to copy.
 * @csspart log - The log, which keeps the latest 500 entries.
 * @csspart entry - Each entry of the log.
 * @csspart field - Each text field and menu.
 * @csspart button - Each button.
 * @cssstate stale - The device is not connected.
 */
export class GattExplorer extends DriverElement {
  static override styles = [baseStyles, controlStyles];

  #view: typeof import('./view.js') | undefined;
  #session: Session | undefined;
  #exploring: AbortController | undefined;
  #starting: Promise<unknown> | undefined;
  #device: unknown;

  /** @internal */
  protected override mounted(): void {
    this.#restart();
  }

  /** @internal */
  protected override stateChanged(_state?: StateSource['state'], previous?: StateSource['state']): void {
    const { device } = (this.source ?? {}) as { device?: unknown };
    // Subscriptions and frames belong to one device.
    if (!previous || (this.#device && device !== this.#device)) this.#restart();
    this.#device = device;
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await this.#starting;
    return super.getUpdateComplete();
  }

  protected override render(): unknown {
    const live =
      this.live && (this.#session?.gatt.state.status ?? 'connected') === 'connected' && !!this.#session;
    this.setStates(!live && 'stale');
    const host = {
      live,
      language: this.language,
      localize: this.localize.bind(this),
      renderFailure: () => this.renderFailure(),
      refresh: () => this.requestUpdate(),
    };
    return this.#view?.renderExplorer(host, this.#session) ?? html`${this.renderFailure()}`;
  }

  #restart() {
    this.#exploring?.abort();
    this.#session?.close();
    this.#session = undefined;
    if (!this.isConnected) return;
    const { signal } = (this.#exploring = new AbortController());
    const { source } = this;
    this.#starting = this.attempt(async () => {
      const [view, gatt] = await Promise.all([
        import('./view.js'),
        source && borrowGatt(source, signal, (error) => void this.attempt(() => Promise.reject(error))),
      ]).catch((cause: unknown) => {
        if (signal.aborted) throw new BleError('cancelled');
        throw new BleError('unknown', this.localize('device', deviceMessages).loadFailed, { cause });
      });
      if (!this.#view) {
        const { elementStyles } = this.constructor as typeof GattExplorer;
        adoptStyles(this.renderRoot as ShadowRoot, [...elementStyles, view.styles]);
      }
      this.#view = view;
      this.requestUpdate();
      if (!gatt || signal.aborted) return;
      const changed = () => this.requestFrame();
      const session = (this.#session = new view.Session(gatt, {
        changed,
        failed: (error) => emit(this, 'ble-error', { error }),
      }));
      signal.addEventListener('abort', gatt.subscribe(changed));
      whileConnected(gatt, signal, (connection) =>
        connection.addEventListener('abort', () => session.outdate()),
      );
    });
  }
}
