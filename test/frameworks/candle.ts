import { CandleDriver } from 'ble-elements/drivers';
import { createBluetooth, VirtualCandle, VirtualRadio } from 'ble-elements/virtual';

// For the real candle, leave out the option.
export const candle = new CandleDriver({
  bluetooth: createBluetooth(new VirtualRadio([new VirtualCandle()])),
});
