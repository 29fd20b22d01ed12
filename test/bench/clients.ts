import '@angular/compiler';
import { BleClient } from '@capacitor-community/bluetooth-le';
import { BluetoothCore, BrowserWebBluetooth } from '@manekinekko/angular-web-bluetooth';
import { firstValueFrom } from 'rxjs';
import { toUuid } from '../../dist/drivers/core/uuid.js';
import { grillFrame } from '../../dist/drivers/devices/grill/protocol.js';
import { CandleDriver, GrillDriver, rgbToHex } from '../../dist/drivers/index.js';

const [CANDLE, COLOR, GRILL, FRAMES] = [0xff02, 0xfffc, 0xffb0, 0xffb2].map(toUuid);
const ignore = () => {};
const shade = (rgb) => Uint8Array.of(0, ...rgb);
const filter = (service) => ({ filters: [{ services: [service] }] });

/** What a peer's user writes to get from a frame to a state: our decoder, and a new snapshot for a listener. */
function toState(listener) {
  let state = {
    status: 'connected',
    name: 'Grill',
    battery: undefined,
    error: undefined,
    probes: [],
    updatedAt: 0,
  };
  return (view) => listener((state = { ...state, probes: grillFrame.decode(view), updatedAt: Date.now() }));
}

async function capacitor(service) {
  await BleClient.initialize();
  const { deviceId } = await BleClient.requestDevice({ services: [service] });
  await BleClient.connect(deviceId);
  return deviceId;
}

const angular = () => new BluetoothCore(new BrowserWebBluetooth(), { log: ignore, error: ignore });

const connect = async (service) => (await navigator.bluetooth.requestDevice(filter(service))).gatt.connect();

/**
 * Each client, used as its own docs show, on `navigator.bluetooth`. `candle()` connects and gives a function that
 * sets a colour; `grill(listener)` connects and calls the listener with each state.
 */
export const CLIENTS = {
  'ble-elements': {
    async candle() {
      const driver = new CandleDriver();
      await driver.connect();
      return (rgb) => driver.setColor(rgbToHex(rgb));
    },
    async grill(listener) {
      const driver = new GrillDriver();
      driver.subscribe(listener);
      await driver.connect();
    },
  },

  Capacitor: {
    async candle() {
      const id = await capacitor(CANDLE);
      return (rgb) => BleClient.writeWithoutResponse(id, CANDLE, COLOR, new DataView(shade(rgb).buffer));
    },
    grill: async (listener) =>
      BleClient.startNotifications(await capacitor(GRILL), GRILL, FRAMES, toState(listener)),
  },

  Angular: {
    async candle() {
      const core = angular();
      const service = await core.getPrimaryService(
        await firstValueFrom(core.discover$(filter(CANDLE))),
        CANDLE,
      );
      const color = await core.getCharacteristic(service, COLOR);
      return (rgb) => firstValueFrom(core.writeValue$(color, shade(rgb)));
    },
    async grill(listener) {
      const core = angular();
      core.streamValues$().subscribe(toState(listener));
      const service = await core.getPrimaryService(
        await firstValueFrom(core.discover$(filter(GRILL))),
        GRILL,
      );
      await core.getCharacteristic(service, FRAMES);
    },
  },

  Tutorial: {
    async candle() {
      const server = await connect(CANDLE);
      return async (rgb) =>
        (await (await server.getPrimaryService(CANDLE)).getCharacteristic(COLOR)).writeValue(shade(rgb));
    },
    async grill(listener) {
      const frames = await (await (await connect(GRILL)).getPrimaryService(GRILL)).getCharacteristic(FRAMES);
      const receive = toState(listener);
      frames.addEventListener('characteristicvaluechanged', (event) => receive(event.target.value));
      await frames.startNotifications();
    },
  },
};
