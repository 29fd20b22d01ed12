import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { createBluetooth, NobleRadio } from '../../drivers/radios/noble/index.js';
import { VirtualDevice } from '../../drivers/virtual.js';
import { requireNoble } from '../noble/install.mjs';
import { lostLinkTests } from '../support/driver-cases.js';
import { radioContract } from '../support/radio-contract.js';
import { eventually, PATIENCE, PATIENT_DRIVER, startRig } from './rig.js';

describe('noble over its UART binding, against the real bluetoothd', () => {
  let rig, noble, radio;
  before(async () => {
    rig = await startRig();
    // Set before the import, so that not even noble's default object could choose this machine's adapter.
    process.env.BLUETOOTH_HCI_SOCKET_UART_PORT = rig.uartPort;
    const { withBindings } = requireNoble('@stoprocent/noble');
    const uart = { port: rig.uartPort, baudRate: 115_200 };
    noble = withBindings('hci', { hciDriver: 'uart', bindParams: { uart } });
    radio = new NobleRadio(noble, { timeout: PATIENCE });
    await Promise.all([eventually(() => radio.available()), rig.startUart()]);
  });
  after(async () => {
    await radio?.close();
    await rig?.stop();
  });

  /** The devices share an address, so a scan may first report what the last one advertised. */
  async function start(device) {
    await rig.reset();
    await rig.publish(device);
    const choose = (devices) => devices.find(({ name }) => name === device.name);
    return {
      bluetooth: createBluetooth(radio, { scanTimeout: PATIENCE, choose }),
      drop: () => rig.drop(noble.address.toUpperCase()),
    };
  }

  describe('the radio contract', () => radioContract(start));

  describe('drivers', () => lostLinkTests((_t, device) => start(device), PATIENT_DRIVER));

  it('reads the whole of a long value, and goes on scanning while connected', async () => {
    const value = Uint8Array.from({ length: 400 }, (_, index) => index);
    const characteristics = [{ uuid: 0x0a06, properties: ['read'], value }];
    const { bluetooth } = await start(
      new VirtualDevice({ name: 'Long', services: [{ uuid: 0x0a00, characteristics }] }),
    );
    const stopScan = await radio.scan();
    const device = await bluetooth.requestDevice({ acceptAllDevices: true, optionalServices: [0x0a00] });
    let restarts = 0;
    noble.on('scanStart', () => restarts++);
    const service = await (await device.gatt.connect()).getPrimaryService(0x0a00);
    const read = await (await service.getCharacteristic(0x0a06)).readValue();
    assert.deepEqual(new Uint8Array(read.buffer), value);
    await eventually(() => restarts);
    stopScan();
  });
});
