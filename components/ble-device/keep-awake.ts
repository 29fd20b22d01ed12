import type { ReactiveController } from 'lit';
import { ignore } from '../../drivers/core/async.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import type { BleElement } from '../base/element.js';
import { windowOf } from '../base/windows.js';
import { NoticeController } from '../controllers/notice.js';
import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('device', {
  cannotKeepAwake:
    'This browser will not keep the screen on. Turn off battery saver, or set the screen to stay on.',
});

interface Host extends BleElement {
  readonly keepAwake: boolean;
  readonly driver: StateSource | undefined;
}

/** Holds a screen wake lock while the host's driver is connected or reconnecting. */
export class KeepAwakeController implements ReactiveController {
  readonly #host: Host;
  readonly #notice: NoticeController<typeof messages>;
  #driver: StateSource | undefined;
  #following: AbortController | undefined;
  /** Set from asking for the lock until it is no longer wanted, so that a refusal is not asked again for each frame. */
  #holding: AbortController | undefined;

  constructor(host: Host) {
    this.#host = host;
    this.#notice = new NoticeController(host, messages);
    host.addController(this);
  }

  hostConnected(): void {
    this.follow();
  }

  hostDisconnected(): void {
    this.#followDriver(undefined);
  }

  hostUpdate(): void {
    this.follow();
  }

  /** Call it when the host's driver may have changed. */
  follow(): void {
    const { keepAwake, isConnected, driver } = this.#host;
    this.#followDriver(keepAwake && isConnected ? driver : undefined);
  }

  render(): unknown {
    return this.#notice.render();
  }

  #followDriver(driver: StateSource | undefined) {
    if (driver === this.#driver) return;
    this.#driver = driver;
    this.#following?.abort();
    this.#following = new AbortController();
    const { signal } = this.#following;
    if (driver) {
      const unsubscribe = driver.subscribe(this.#holdIfWanted);
      signal.addEventListener('abort', () => unsubscribe?.());
      // The browser takes the lock away from a hidden page.
      this.#host.ownerDocument.addEventListener('visibilitychange', this.#holdIfWanted, { signal });
    }
    this.#holdIfWanted();
  }

  get #isWanted() {
    if (!this.#driver || this.#host.ownerDocument.hidden) return false;
    const { status = 'connected' } = this.#driver.state;
    return status === 'connected' || status === 'reconnecting';
  }

  readonly #holdIfWanted = () => {
    if (!this.#isWanted) {
      this.#holding?.abort();
      this.#holding = undefined;
      this.#notice.hide();
    } else if (!this.#holding) {
      this.#holding = new AbortController();
      void this.#hold(this.#holding.signal);
    }
  };

  async #hold(signal: AbortSignal) {
    try {
      const lock = await windowOf(this.#host).navigator.wakeLock.request('screen');
      const release = () => {
        lock.release().catch(ignore);
      };
      if (signal.aborted) release();
      signal.addEventListener('abort', release);
      lock.addEventListener('release', this.#onTakenAway, { signal });
    } catch (cause) {
      // That includes a browser with no `wakeLock` at all.
      if (!signal.aborted) this.#notice.show('cannotKeepAwake', cause);
    }
  }

  /** The system may end the lock of a visible page too, as when the battery runs low. */
  readonly #onTakenAway = () => {
    if (this.#isWanted) this.#notice.show('cannotKeepAwake');
  };
}
