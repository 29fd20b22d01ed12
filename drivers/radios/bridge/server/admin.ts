import { ignore } from '../../../core/async.js';
import { BleError } from '../../../core/errors.js';
import type { PairingPrompt, Radio } from '../../radio.js';
import type { Client } from './client.js';
import { publication, RemoteDevice } from './remote-device.js';
import { bytes, fields, flag, id, integer, method, name, optional, text, type Method } from './shapes.js';

const adapterSettings = fields({
  name: optional(name),
  powered: optional(flag),
  discoverable: optional(flag),
  discoverableTimeout: optional(integer(0, 2 ** 31 - 1)),
});
const deviceSettings = fields({ alias: optional(name), trusted: optional(flag), blocked: optional(flag) });
const serial = integer(0, Number.MAX_SAFE_INTEGER);
const passkey = text(16);

function capability<Name extends 'adapter' | 'pairing' | 'advertising'>(radio: Radio, which: Name) {
  const control = radio[which];
  if (!control) throw new BleError('unsupported', `The bridge’s radio has no ${which} control.`);
  return control;
}

function adapterMethods({ hub }: Client): Record<string, Method> {
  const adapter = () => capability(hub.radio, 'adapter');
  return {
    'adapter.info': method([], () => adapter().info()),
    'adapter.devices': method([], () => adapter().devices()),
    'adapter.configure': method([adapterSettings], (settings) => adapter().configure(settings)),
    'adapter.configureDevice': method([id, deviceSettings], (...args) => adapter().configureDevice(...args)),
    'adapter.removeDevice': method([id], (device) => adapter().removeDevice(device)),
  };
}

function pairingMethods(client: Client): Record<string, Method> {
  const pairing = () => capability(client.hub.radio, 'pairing');

  async function ask(prompt: PairingPrompt) {
    const answer = await client.call('pairing.prompt', prompt).catch(() => false);
    return passkey(answer) ? answer : answer === true;
  }

  async function pair(device: string, hasAgent: boolean) {
    const control = pairing();
    const cancel = () => {
      control.cancel(device).catch(ignore);
    };
    client.signal.addEventListener('abort', cancel);
    try {
      await control.pair(device, hasAgent ? ask : undefined);
    } finally {
      client.signal.removeEventListener('abort', cancel);
    }
  }

  return {
    'pairing.pair': method([id, flag], pair),
    'pairing.cancel': method([id], (device) => pairing().cancel(device)),
  };
}

function advertisingMethods(client: Client): Record<string, Method> {
  const { radio, limits } = client.hub;
  const published = new Map<number, { device: RemoteDevice; ready: Promise<() => Promise<void>> }>();

  async function withdraw(key: number) {
    const entry = published.get(key);
    published.delete(key);
    await entry?.ready.then((stop) => stop(), ignore);
  }

  client.signal.addEventListener('abort', () => {
    for (const key of published.keys()) withdraw(key).catch(ignore);
  });

  return {
    'advertising.publish': method([serial, publication], async (key, description): Promise<undefined> => {
      const existing = published.get(key);
      if (existing) {
        await existing.ready;
        return;
      }
      if (published.size >= limits.publicationsPerClient) {
        throw new BleError(
          'not-permitted',
          `A client may publish ${limits.publicationsPerClient} devices. Withdraw one.`,
        );
      }
      const device = new RemoteDevice((what, ...args) => client.call(what, key, ...args), description);
      const ready = capability(radio, 'advertising').publish(device);
      published.set(key, { device, ready });
      await ready.catch((error: unknown) => {
        published.delete(key);
        throw error;
      });
    }),
    'advertising.update': method([serial, publication], (key, description) =>
      published.get(key)?.device.describe(description),
    ),
    'advertising.notify': method([serial, id, bytes], (key, ...value) =>
      published.get(key)?.device.relay(...value),
    ),
    'advertising.withdraw': method([serial], withdraw),
  };
}

const refuse: Method = () => {
  throw new BleError(
    'not-permitted',
    'This bridge does not allow control of its adapter. Start it with --admin.',
  );
};

/** Adapter, pairing and advertising control. Without `--admin`, each is refused. */
export function adminMethods(client: Client): Record<string, Method> {
  const methods = { ...adapterMethods(client), ...pairingMethods(client), ...advertisingMethods(client) };
  return client.hub.admin ? methods : Object.fromEntries(Object.keys(methods).map((key) => [key, refuse]));
}
