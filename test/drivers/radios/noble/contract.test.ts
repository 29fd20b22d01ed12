import { describe } from 'node:test';
import { createBluetooth } from '../../../../drivers/radios/noble/index.js';
import { lostLinkTests } from '../../../support/driver-cases.js';
import { radioContract } from '../../../support/radio-contract.js';
import { MacBindings, nobleOn, WindowsBindings } from './bindings.js';

for (const [system, Bindings] of Object.entries({ macOS: MacBindings, Windows: WindowsBindings })) {
  function start(device) {
    const { air, radio } = nobleOn(Bindings, [device]);
    return {
      bluetooth: createBluetooth(radio),
      drop: () => air.drop(),
      setPowered: (powered) => (air.powered = powered),
      stop: () => radio.close(),
    };
  }

  describe(`the radio contract, on noble with the habits of ${system}`, () => {
    radioContract(start, ['change its table']);
  });

  describe(`drivers, on noble with the habits of ${system}`, () => {
    lostLinkTests((t, device) => {
      const running = start(device);
      t.after(running.stop);
      return running;
    });
  });
}
