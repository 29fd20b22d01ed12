import { defer } from '../../core/async.js';
import type { BleError } from '../../core/errors.js';
import { linkOptionsOf } from '../../core/internals.js';
import type { StateSource } from '../../core/state-source.js';
import type { GattValueWriteOptions } from './attributes.js';
import { GattDriver, type GattWhat } from './driver.js';

/** As for any setting: one that the link drops under this many times is probably the cause. */
const MAX_TRIES = 3;

/**
 * A `GattDriver` on another driver's link. It never reconnects by itself, so its settings wait for the owner to.
 */
export class CompanionDriver extends GattDriver {
  private readonly owner: StateSource;
  /** The newest setting under each key that has yet to settle. */
  private readonly settings = new Map<string, Promise<void>>();

  constructor(owner: StateSource) {
    super({ ...linkOptionsOf(owner), reconnect: false });
    this.owner = owner;
  }

  override write(what: GattWhat, value: unknown, options: GattValueWriteOptions = {}): Promise<void> {
    const write = () => super.write(what as string, value, options);
    const { key } = options;
    if (key === undefined) return write();

    const setting: Promise<void> = this.acrossLinks(write, () => {
      const newest = this.settings.get(key);
      return newest === setting ? write() : newest;
    }).finally(() => {
      if (this.settings.get(key) === setting) this.settings.delete(key);
    });
    this.settings.set(key, setting);
    return setting;
  }

  /** Runs `write`, and after each lost link `repeat`, unless the owner has disconnected meanwhile. */
  private async acrossLinks(write: () => Promise<void>, repeat: () => Promise<void> | undefined) {
    let hasEnded = false;
    let statusChange = defer();
    const unsubscribe = this.owner.subscribe(({ status } = this.owner.state) => {
      if (status === 'disconnected') hasEnded = true;
      statusChange.resolve();
      statusChange = defer();
    });
    try {
      for (let tries = 1; ; tries++) {
        try {
          return await (tries === 1 ? write() : repeat());
        } catch (error) {
          if ((error as BleError).code !== 'disconnected' || tries > MAX_TRIES) throw error;
          while (!hasEnded && this.owner.state.status !== 'connected') await statusChange.promise;
          if (hasEnded) throw error;
        }
      }
    } finally {
      unsubscribe();
    }
  }
}
