import { after, afterEach, before } from 'node:test';
import { Daemon } from '../../drivers/radios/bluez/daemon.js';
import { BluezRadio } from '../../drivers/radios/bluez/index.js';
import { startMachine } from '../../scripts/bluez/machine.mjs';
import { eventually, PATIENCE } from './eventually.js';

export { eventually, PATIENCE };

export const PATIENT_DRIVER = { timeout: 30_000, connectTimeout: 30_000 };

/**
 * Boots the real bluetoothd with two adapters, on a private bus. Publish on `peripheral`, one device at a time,
 * and connect from `central`, which is also the adapter that Chromium takes.
 */
export async function startRig() {
  const machine = await startMachine();
  const { busAddress } = machine;
  // So that nothing in this process, or started by it, can fall back on this machine's own buses.
  process.env.DBUS_SYSTEM_BUS_ADDRESS = process.env.DBUS_SESSION_BUS_ADDRESS = busAddress;

  const central = { id: 'hci0', address: '00:AA:01:00:00:00' };
  const peripheral = { id: 'hci1', address: '00:AA:01:01:00:01' };
  const own = [central, peripheral].map(({ id }) => new BluezRadio({ busAddress, adapter: id }));
  const daemon = new Daemon(busAddress);
  const radios = [];

  async function startDaemon() {
    await machine.startDaemon();
    for (const radio of own) {
      await eventually(() => radio.available()).catch(() => {
        throw machine.failure('bluetoothd did not bring up its adapters');
      });
    }
  }

  const closeRadios = () => Promise.all(radios.splice(0).map((radio) => radio.close()));

  const rig = {
    busAddress,
    uartPort: machine.uartPort,
    startUart: machine.startUart,
    central,
    peripheral,
    startDaemon,
    startMonitor: machine.startMonitor,

    async stopDaemon() {
      await machine.stopDaemon();
      await eventually(() => own[0].adapters().then(() => false, Boolean));
    },

    /** A radio on one of the adapters, which `reset()` and `stop()` close. */
    radio({ id } = central) {
      radios.push(new BluezRadio({ busAddress, adapter: id }));
      return radios.at(-1);
    },

    /** Puts a virtual device on the air, and gives the function that withdraws it. */
    publish: (device) => rig.radio(peripheral).advertising.publish(device),

    /** Ends the link from the peripheral's side. A radio would leave that of a paired central alone. */
    async drop(address = central.address) {
      await daemon.open();
      await daemon.call(
        `/org/bluez/${peripheral.id}/dev_${address.replaceAll(':', '_')}`,
        'Device1.Disconnect',
      );
    },

    /** Call it between devices: they share an address, and BlueZ remembers a name and services by that. */
    async reset() {
      await closeRadios();
      for (const { adapter } of own) {
        await adapter.configure({ powered: true });
        for (const { id } of await adapter.devices()) {
          await adapter.removeDevice(id).catch((error) => {
            if (error.code !== 'not-found') throw error;
          });
        }
      }
    },

    async stop() {
      machine.stop();
      daemon.close();
      await Promise.all([closeRadios(), ...own.map((radio) => radio.close())]);
    },
  };

  try {
    await startDaemon();
  } catch (error) {
    await rig.stop();
    throw error;
  }
  return rig;
}

/** Gives the current suite a rig, which is reset after each test. It is filled in when the suite starts. */
export function useRig() {
  const rig = {};
  before(async () => void Object.assign(rig, await startRig()));
  afterEach(() => rig.reset());
  after(() => rig.stop?.());
  return rig;
}

/** Scans until an advertisement passes the test, and gives it. */
export async function hear(radio, test = () => true, filter = undefined) {
  let heard;
  const stopListening = radio.listen(({ advertisement }) => {
    if (advertisement && test(advertisement)) heard ??= advertisement;
  });
  const stopScan = await radio.scan(filter);
  return eventually(() => heard).finally(() => [stopScan(), stopListening()]);
}
