import { describe } from 'node:test';
import { createBluetooth, VirtualRadio } from '../../../drivers/virtual.js';
import { radioContract } from '../../support/radio-contract.js';

describe('the radio contract, on the virtual radio', () => {
  radioContract((device) => {
    const radio = new VirtualRadio([device], { latency: 1 });
    return {
      bluetooth: createBluetooth(radio),
      drop: () => radio.drop(),
      setPowered: (powered) => (radio.powered = powered),
    };
  }, []);
});
