import { until } from '../../../core/async.js';
import { BleError } from '../../../core/errors.js';
import { serverDisconnected } from '../../web-bluetooth/dom-errors.js';
import type { Client } from './client.js';
import type { Holder } from './link.js';
import { bytes, flag, id, list, method, uuid, type Method } from './shapes.js';

/** What every client may call: scanning, connecting and GATT. All that it holds is let go when it leaves. */
export function centralMethods(client: Client): Record<string, Method> {
  const { hub, origin } = client;
  const held = new Map<string, Holder>();
  let stopRadioScan: (() => void) | undefined;
  let scanRound = 0;

  /** A client has one scan. Asking again replaces it, so that the radio repeats what is in sight. */
  async function scan() {
    const round = scanRound;
    client.scanning = true;
    const stop = await hub.radio.scan();
    if (round !== scanRound) return stop();
    stopRadioScan?.();
    stopRadioScan = stop;
  }

  function stopScan() {
    scanRound++;
    client.scanning = false;
    stopRadioScan?.();
    stopRadioScan = undefined;
  }

  function hold(device: string): Holder {
    const { devicesPerClient } = hub.limits;
    if (held.size >= devicesPerClient) {
      throw new BleError(
        'not-permitted',
        `A client may use ${devicesPerClient} devices at once. Disconnect one.`,
      );
    }
    const holder = hub.linkTo(device).join(client.send);
    holder.left.signal.addEventListener('abort', () => held.delete(device));
    held.set(device, holder);
    return holder;
  }

  async function connect(device: string, services: string[]) {
    const holder = held.get(device) ?? hold(device);
    holder.link.grant(holder, services);
    await until(holder.left.signal, holder.link.opened);
    hub.remember(origin, device, services);
  }

  function disconnect(device: string) {
    const holder = held.get(device);
    holder?.link.leave(holder);
  }

  function on<Result>(device: string, operation: (holder: Holder) => Result): Result {
    const holder = held.get(device);
    if (!holder) throw serverDisconnected();
    return operation(holder);
  }

  client.signal.addEventListener('abort', () => {
    stopScan();
    for (const device of held.keys()) disconnect(device);
  });

  return {
    available: method([], () => hub.radio.available()),
    remembered: method([], () => hub.remembered(origin)),
    hasAdapter: method([], () => hub.radio.hasAdapter?.() ?? hub.radio.available()),
    remember: method([id, list(uuid)], (device, services) => hub.remember(origin, device, services)),
    forget: method([id], (device) => hub.forget(origin, device)),
    scan: method([], scan),
    stopScan: method([], stopScan),
    connect: method([id, list(uuid)], connect),
    disconnect: method([id], disconnect),
    discover: method([id], (device) => on(device, (holder) => holder.link.discover(holder))),
    read: method([id, id], (device, attribute) =>
      on(device, (holder) => holder.link.read(holder, attribute)),
    ),
    write: method([id, id, bytes, flag], (device, ...what) =>
      on(device, (holder) => holder.link.write(holder, ...what)),
    ),
    subscribe: method([id, id], (device, attribute) =>
      on(device, (holder) => holder.link.subscribe(holder, attribute)),
    ),
    unsubscribe: method([id, id], (device, attribute) =>
      on(device, (holder) => holder.link.unsubscribe(holder, attribute)),
    ),
  };
}
