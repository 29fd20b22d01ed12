import { ignore } from '../../drivers/core/async.js';
import type { Driver } from '../../drivers/core/driver.js';
import type { Status } from '../../drivers/core/status.js';

/** The stored format. */
interface Remembered {
  version: 1;
  id: string;
}

// Storage can be refused at any step, even at reading `localStorage`. The Connect button is the fallback.
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

function loadId(key: string): string | undefined {
  const record = withStorage((storage) => JSON.parse(storage.getItem(key) ?? 'null') as Remembered | null);
  return record?.version === 1 ? record.id : undefined;
}

function saveId(key: string, id: string) {
  const record: Remembered = { version: 1, id };
  withStorage((storage) => storage.setItem(key, JSON.stringify(record)));
}

/** Reconnects to the device stored under `name`, and keeps that record current until the returned function is called. */
export function rememberDevice(driver: Driver, name: string): () => void {
  const key = `ble-elements:device:${name}`;
  let stopped = false;
  let lastStatus: Status | undefined;

  const unsubscribe = driver.subscribe(({ status, error }) => {
    if (status === lastStatus) return;
    const hadDevice = lastStatus !== undefined && lastStatus !== 'choosing';
    lastStatus = status;
    const id = driver.device?.id;
    if (status === 'connected' && id) saveId(key, id);
    // A reload must not undo a deliberate disconnect.
    if (status === 'disconnected' && hadDevice && !error) withStorage((storage) => storage.removeItem(key));
  });

  async function reconnect() {
    const id = loadId(key);
    if (id === undefined) return;
    const granted = await driver.bluetooth?.getDevices?.();
    const device = granted?.find((candidate) => candidate.id === id);
    if (device && !stopped && driver.state.status === 'disconnected') await driver.connect({ device });
  }
  // A failure to connect is in the driver's state, where <ble-connect> shows it.
  reconnect().catch(ignore);

  return () => {
    stopped = true;
    unsubscribe();
  };
}
