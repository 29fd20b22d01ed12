// What the tests of the noble and Capacitor radios share.
import { toUuid } from '../../drivers/core/uuid.js';
import { VirtualDevice } from '../../drivers/radios/virtual/index.js';
import { BleError } from '../../drivers/index.js';

const refuse = (code) => () => {
  throw new BleError(code);
};

export const sensor = () =>
  new VirtualDevice({
    name: 'Sensor',
    advertisement: { services: [0x0a00], manufacturerData: { 0x0499: [5, 6] }, serviceData: { fcd2: [7] } },
    services: [
      {
        uuid: 0x0a00,
        characteristics: [
          { uuid: 0x0a01, properties: ['read', 'write', 'notify'], read: () => [1] },
          { uuid: 0x0a02, properties: ['read', 'notify'], read: () => [2] },
          {
            uuid: 0x0a03,
            properties: ['read', 'write'],
            read: refuse('not-permitted'),
            write: refuse('invalid-value'),
          },
          { uuid: 0x0a04, properties: ['read'], secure: true },
          { uuid: 0x0a05, properties: ['read'], value: [5] },
          { uuid: 0x0a05, properties: ['read'], value: [5] },
        ],
      },
    ],
  });

/** The id of one of the sensor's characteristics, or of a descriptor of it. */
export const at = (...path) => [0x0a00, ...path].map(toUuid).join('/');

/** Collects what a radio reports. */
export function eventsOf(radio) {
  const events = [];
  radio.listen((event) => events.push(event));
  const ofType = (type) => events.filter((event) => event.type === type);
  return { ofType, values: () => ofType('value').map(({ value }) => value[0]) };
}
