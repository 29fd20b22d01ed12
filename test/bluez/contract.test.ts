import { describe } from 'node:test';
import { createBluetooth } from '../../drivers/radios/bluez/index.js';
import { radioContract } from '../support/radio-contract.js';
import { PATIENCE, startRig } from './rig.js';

describe('the radio contract, on the real bluetoothd', () => {
  radioContract(async (device) => {
    const rig = await startRig();
    await rig.publish(device);
    return { ...rig, bluetooth: createBluetooth(rig.radio(), { scanTimeout: PATIENCE }) };
  });
});
