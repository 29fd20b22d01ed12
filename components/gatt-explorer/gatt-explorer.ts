import type { StateSource } from '../../drivers/core/state-source.js';
import { emit } from '../base/events.js';
import { borrowGatt, whileConnected } from '../../drivers/devices/gatt/sharing.js';
import { LazyElement, type View, type ViewHost } from '../base/lazy-element.js';
import { baseStyles } from '../styles/base.js';
import { controlStyles } from '../styles/controls.js';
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
export class GattExplorer extends LazyElement {
  static override styles = [baseStyles, controlStyles];

  #module: typeof import('./view.js') | undefined;
  #session: Session | undefined;
  #exploring: AbortController | undefined;
  #starting: Promise<unknown> | undefined;
  #device: unknown;

  /** @internal */
  protected override stateChanged(_state?: StateSource['state'], previous?: StateSource['state']): void {
    const { device } = (this.source ?? {}) as { device?: unknown };
    // Subscriptions and frames belong to one device.
    if (!previous || (this.#device && device !== this.#device)) this.#restart();
    this.#device = device;
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#starting;
    return super.getUpdateComplete();
  }

  /** @internal */
  protected override async loadView(host: ViewHost): Promise<View> {
    const { renderExplorer, styles } = (this.#module = await import('./view.js'));
    this.#restart();
    const render = () => {
      const live =
        this.linked && !!this.#session && (this.#session.gatt.state.status ?? 'connected') === 'connected';
      this.setStates(!live && 'stale');
      const refresh = () => this.requestUpdate();
      return renderExplorer({ ...host, live, language: this.language, refresh }, this.#session);
    };
    return { styles: [styles], render };
  }

  #restart() {
    this.#exploring?.abort();
    this.#session?.close();
    this.#session = undefined;
    const [source, module] = [this.source, this.#module];
    if (!source || !module) return;
    const { signal } = (this.#exploring = new AbortController());
    this.#starting = this.attempt(async () => {
      const gatt = await borrowGatt(
        source,
        signal,
        (error) => void this.attempt(() => Promise.reject(error)),
      );
      if (!gatt || signal.aborted) return;
      const changed = () => this.requestFrame();
      const session = (this.#session = new module.Session(gatt, {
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
