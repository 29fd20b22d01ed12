import { describe } from 'node:test';
import { WebSocket } from 'ws';
import { bridgeBluetooth } from '../../../../components/bridge/index.js';
import { startBridge } from '../../../../drivers/radios/bridge/server/server.js';
import { VirtualRadio } from '../../../../drivers/virtual.js';
import { radioContract } from '../../../support/radio-contract.js';

describe('the radio contract, through the bridge', () => {
  radioContract(async (device) => {
    const radio = new VirtualRadio([device], { latency: 1 });
    const { url, close } = await startBridge(radio);
    return {
      bluetooth: bridgeBluetooth(url, { WebSocket }),
      drop: () => radio.drop(),
      setPowered: (powered) => (radio.powered = powered),
      stop: close,
    };
  }, []);
});
