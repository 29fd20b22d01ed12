import { VirtualCandle } from '../../drivers/devices/candle/virtual.js';
import { VirtualRuuvi } from '../../drivers/devices/ruuvi/virtual.js';
import { VirtualXiaomi } from '../../drivers/devices/xiaomi/virtual.js';
import { VirtualDevice, VirtualRadio } from '../../drivers/radios/virtual/index.js';
import { encodeEddystone, encodeIBeacon } from '../../drivers/standard/beacons.js';

const eddystone = (name, frame) =>
  new VirtualDevice({
    name,
    advertisement: { services: [0xfeaa], serviceData: { feaa: encodeEddystone(frame) } },
  });

/** A room with a few devices and beacons in it, of which only the first is paired. */
export function room(radio = new VirtualRadio()) {
  const beacon = { uuid: 'f7826da6-4fa2-4e98-8024-bc5b71e0893e', major: 1200, minor: 7, txPower: -59 };
  const devices = [
    new VirtualCandle(),
    new VirtualDevice({
      name: 'Chest strap',
      advertisement: { services: ['heart_rate', 'battery_service'] },
    }),
    eddystone('Poster', { type: 'url', txPower: -8, url: 'https://example.com/menu' }),
    eddystone('Fridge tag', { type: 'tlm', voltage: 2.95, temperature: 4.5, count: 900, uptime: 3e8 }),
    new VirtualDevice({ advertisement: { manufacturerData: { 0x4c: encodeIBeacon(beacon) } } }),
  ];
  for (const device of devices) radio.add(device);
  devices.forEach((device, at) => radio.setConditions({ rssi: -48 - at * 11, paired: !at }, device));
  return radio;
}

/** Sensors that advertise their readings, of which the last encrypts them. */
export function sensors(radio = new VirtualRadio()) {
  const btHome = (name, data) => new VirtualDevice({ name, advertisement: { serviceData: { fcd2: data } } });
  const devices = [
    new VirtualRuuvi(),
    new VirtualXiaomi({ firmware: 'pvvx', temperature: 19.25 }),
    btHome('Kitchen window', [0x44, 0x00, 0x5d, 0x01, 0x64, 0x05, 0xfc, 0x21, 0x00, 0x2d, 0x01]),
    btHome('Front door', [0x41, 0x40, 0xde, 0xf2, 0x33, 0x22, 0x11, 0x00, 0xe8, 0x6a, 0x7d, 0x55]),
  ];
  for (const device of devices) radio.add(device);
  devices.forEach((device, at) => radio.setConditions({ rssi: -48 - at * 11 }, device));
  return radio;
}

export function crowd(count, radio = new VirtualRadio()) {
  for (let at = 1; at <= count; at++) {
    const device = new VirtualDevice({
      name: `Sensor ${at}`,
      advertisement: { services: ['battery_service'] },
    });
    radio.add(device);
    radio.setConditions({ rssi: -40 - ((at * 37) % 60) }, device);
  }
  return radio;
}

/** A scene in which `fill(radio)` puts other devices on the air. */
export const nearby = (fill) => (rig) => {
  rig.removeDevices();
  fill(rig.radio);
};
