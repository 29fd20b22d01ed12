import { toHex } from '../../drivers/core/bytes.js';
import { toUuid } from '../../drivers/core/uuid.js';

const ADDRESS = '09:09:09:09:09:09';
const NOT_PERMITTED = 0x03;

/**
 * Puts a virtual device's table behind Chromium's own Web Bluetooth, by the DevTools emulation. It cannot push
 * a notification. `operations` lists the writes and subscriptions that Chromium made.
 */
export async function emulate(browser, device) {
  const session = await browser.target().createCDPSession();
  const send = (method, params) => session.send(`BluetoothEmulation.${method}`, params);
  const attributes = new Map();
  /** By UUID, how to remove each attribute. */
  const removals = new Map();
  const operations = [];
  const { name, services } = device.peripheral.advertised();

  async function addTable() {
    for (const service of device.peripheral.table()) {
      const { serviceId } = await send('addService', { address: ADDRESS, serviceUuid: service.uuid });
      removals.set(service.uuid, () => send('removeService', { serviceId }));
      for (const characteristic of service.characteristics) {
        const properties = Object.fromEntries(characteristic.properties.map((property) => [property, true]));
        const { characteristicId } = await send('addCharacteristic', {
          serviceId,
          characteristicUuid: characteristic.uuid,
          properties,
        });
        attributes.set(characteristicId, characteristic);
        removals.set(characteristic.uuid, () => send('removeCharacteristic', { characteristicId }));
        for (const descriptor of characteristic.descriptors) {
          const { descriptorId } = await send('addDescriptor', {
            characteristicId,
            descriptorUuid: descriptor.uuid,
          });
          attributes.set(descriptorId, descriptor);
          removals.set(descriptor.uuid, () => send('removeDescriptor', { descriptorId }));
        }
      }
    }
  }

  async function answer({ id, uuid }, { type, data, writeType }) {
    try {
      if (type === 'read')
        return { code: 0, data: Buffer.from(await device.peripheral.read(id)).toString('base64') };
      const bytes = Buffer.from(data ?? '', 'base64');
      if (type === 'write') await device.peripheral.write(id, bytes);
      operations.push(`${writeType ?? type} ${uuid.slice(4, 8)} ${toHex(bytes)}`.trim());
      return { code: 0 };
    } catch {
      return { code: NOT_PERMITTED };
    }
  }

  // A page may close with an operation under way, and then there is no one to answer.
  const on = (event, respond) =>
    session.on(`BluetoothEmulation.${event}`, (request) => respond(request).catch(() => {}));
  on('gattOperationReceived', ({ address, type }) =>
    send('simulateGATTOperationResponse', { address, type, code: 0 }),
  );
  on('characteristicOperationReceived', async (request) => {
    const { characteristicId, type } = request;
    const response = await answer(attributes.get(characteristicId), request);
    await send('simulateCharacteristicOperationResponse', { characteristicId, type, ...response });
  });
  on('descriptorOperationReceived', async (request) => {
    const { descriptorId, type } = request;
    const response = await answer(attributes.get(descriptorId), request);
    await send('simulateDescriptorOperationResponse', { descriptorId, type, ...response });
  });

  await send('enable', { state: 'powered-on', leSupported: true });
  await send('simulatePreconnectedPeripheral', {
    address: ADDRESS,
    name,
    manufacturerData: [],
    knownServiceUuids: services,
  });
  await addTable();

  return {
    operations,
    /** The emulation empties the table along with the link. */
    async drop() {
      await send('simulateGATTDisconnection', { address: ADDRESS });
      await addTable();
    },
    remove: (uuid) => removals.get(toUuid(uuid))(),
    setPowered: (powered) =>
      send('setSimulatedCentralState', { state: powered ? 'powered-on' : 'powered-off' }),
    stop() {
      device.peripheral.setConnected(false);
      return send('disable');
    },
  };
}

/** Runs `action`, and picks the first device in the chooser that it opens. */
export async function chooseFirst(page, action) {
  const opened = page.waitForDevicePrompt();
  const acting = action();
  const prompt = await opened;
  await prompt.select(await prompt.waitForDevice(() => true));
  return acting;
}
