import { ignore } from '../../drivers/core/async.js';
import type { Driver } from '../../drivers/core/driver.js';
import type { Status } from '../../drivers/core/status.js';

/** The stored format. */
interface Remembered {
  version: 1;
  id: string;
}

// Storage can be refused at any step, even at reading `localStorage`. The Connect button is the fallback.
function stored<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** Reconnects to the device stored under `name`, and keeps that record current until the returned function is called. */
export function rememberDevice(driver: Driver, name: string): () => void {
  const key = `ble-elements:device:${name}`;
  let stopped = false;
  let before: Status | undefined;

  const unsubscribe = driver.subscribe(({ status, error }) => {
    const id = driver.device?.id;
    if (status === 'connected' && id && before !== status) {
      stored((storage) => storage.setItem(key, JSON.stringify({ version: 1, id } satisfies Remembered)));
    } else if (status === 'disconnected' && !error && before && before !== status && before !== 'choosing') {
      // A reload must not undo a deliberate disconnect.
      stored((storage) => storage.removeItem(key));
    }
    before = status;
  });

  async function reconnect() {
    const record = stored((storage) => JSON.parse(storage.getItem(key) ?? 'null') as Remembered | null);
    if (record?.version !== 1) return;
    const device = (await driver.bluetooth?.getDevices?.())?.find(({ id }) => id === record.id);
    if (device && !stopped && driver.state.status === 'disconnected') await driver.connect({ device });
  }
  // A failure to connect is in the driver's state, where <ble-connect> shows it.
  reconnect().catch(ignore);

  return () => {
    stopped = true;
    unsubscribe();
  };
}
