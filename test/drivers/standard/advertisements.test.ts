import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { row } from '../../../drivers/cli/scan-table.js';
import { sensorFrameOf } from '../../../drivers/radios/sensors.js';
import { Sightings } from '../../../drivers/radios/sightings.js';
import * as ble from '../../../drivers/index.js';
import { useClock } from '../../support/clock.js';
import { decodes, rejectsFrames, survivesAnyBytes } from '../../support/codecs.js';
import { bytes } from '../../support/rig.js';

const btHome = { decode: ble.decodeBtHome };
const ruuvi = { decode: ble.decodeRuuvi };
const pvvx = { decode: ble.decodePvvx };

describe('BTHome', () => {
  it('reads the objects in home-assistant/bthome.io', () => {
    decodes(btHome, {
      '40 02c409 03bf13': { encrypted: false, eventDriven: false, temperature: 25, humidity: 50.55 },
      '40 04138a01': { pressure: 100_883 },
      '40 12e204': { co2: 1250 },
      '40 58ea': { temperature: -7.7 },
      '40 5c02fbffff': { power: -12.78 },
      '40 530c48656c6c6f20576f726c6421': { text: 'Hello World!' },
      '40 3a00 3a01': { button: 'none', button2: 'press' },
      '40 3c0103': { dimmer: 'left', steps: 3 },
    });
  });

  it('reads the Shelly frames in theengs/decoder', () => {
    decodes(btHome, {
      '44 005d 0164 05fc2100 2d01 3f9601': {
        eventDriven: true,
        packetId: 93,
        battery: 100,
        illuminance: 87,
        window: true,
        rotation: 40.6,
      },
      '44 00ac 0164 3afe': { packetId: 172, button: 'held' },
    });
  });

  it('gives a name one unit, and steps over an address, a command and raw bytes', () => {
    decodes(btHome, {
      '40 400c00 414e00': { distance: 0.012, distance2: 7.8 },
      '40 07c800': { mass: 0.90718474 },
      '42 ffeeddccbbaa 04138a01': { pressure: 100_883 },
      '40 3b010305 5402abcd 0161': { command: '0305', raw: 'abcd', battery: 97 },
    });
  });

  it('leaves out a reading that cannot be so, and keeps the others', () => {
    const frame = ble.decodeBtHome(bytes('40 01ff 020080 02c409 03ffff'));
    assert.deepEqual(frame, { encrypted: false, eventDriven: false, temperature2: 25 });
  });

  it('stops at an unknown id, and reads nothing of an encrypted frame', () => {
    assert.deepEqual(ble.decodeBtHome(bytes('40 02c409 ee 010203')), {
      encrypted: false,
      eventDriven: false,
      temperature: 25,
    });
    assert.deepEqual(ble.decodeBtHome(bytes('41 40def23ea9bd 33221100 e86a7d55')), {
      encrypted: true,
      eventDriven: false,
    });
  });

  it('refuses another version and a cut reading', () =>
    rejectsFrames(btHome, '', '20 02c409', '40 02c4', '40 5305 41'));
});

describe('Ruuvi', () => {
  it('reads format 5 as in ruuvi/docs: usual, largest, smallest and unknown', () => {
    const table = {
      '0512fc5394c37c0004fffc040cac364200cd': [
        24.3,
        53.49,
        100_044,
        { x: 0.004, y: -0.004, z: 1.036 },
        2.977,
        4,
        66,
        205,
      ],
      '057ffffffefffe7fff7fff7fffffdefefffe': [
        163.835,
        163.835,
        115_534,
        { x: 32.767, y: 32.767, z: 32.767 },
        3.646,
        20,
        254,
        65_534,
      ],
      '058001000000008001800180010000000000': [
        -163.835,
        0,
        50_000,
        { x: -32.767, y: -32.767, z: -32.767 },
        1.6,
        -40,
        0,
        0,
      ],
      '058000ffffffff800080008000ffffffffff': Array(8).fill(null),
    };
    const names = [
      'temperature',
      'humidity',
      'pressure',
      'acceleration',
      'voltage',
      'txPower',
      'movements',
      'sequence',
    ];
    for (const [hex, expected] of Object.entries(table)) {
      const frame = ble.decodeRuuvi(bytes(`${hex} aabbccddeeff`));
      assert.deepEqual(
        names.map((name) => frame[name]),
        expected,
      );
    }
  });

  it('reads format 6 as in ruuvi/docs, and in the tests of Bluetooth-Devices/ruuvitag-ble', () => {
    const table = {
      '06170c5668c79e007000c90501d9ffcd00': [29.5, 55.3, 101_102, 11.2, 201, 10, 2, 13_026.67, 205, false],
      '067fff9c40fffe27109c40fafafeffff07': [
        163.835,
        100,
        115_534,
        1000,
        40_000,
        500,
        500,
        65_535,
        255,
        true,
      ],
      '0680010000000000000000000000ff0000': [-163.835, 0, 50_000, 0, 0, 0, 0, 0, 0, false],
      '068000ffffffffffffffffffffffffffff': [...Array(8).fill(null), 255, true],
      '0614da863cc90300090df9a600a057f690': [26.69, 85.91, 101_459, 0.9, 3577, 332, 1, 1080.44, 246, false],
    };
    const names = [
      'temperature',
      'humidity',
      'pressure',
      'pm25',
      'co2',
      'voc',
      'nox',
      'illuminance',
      'sequence',
      'calibrating',
    ];
    for (const [hex, expected] of Object.entries(table)) {
      const frame = ble.decodeRuuvi(bytes(`${hex} ddeeff`));
      assert.deepEqual(
        names.map((name) => frame[name]),
        expected,
      );
    }
  });

  it('refuses a cut frame and other formats', () => {
    rejectsFrames(ruuvi, '', '0512fc5394c37c', '03291a1ece1efc18f94202ca0b53');
    assert.throws(() => ble.decodeRuuvi(bytes('08'.repeat(24))), /encrypted/);
  });
});

describe('pvvx and ATC', () => {
  it('reads the frames in the tests of custom-components/ble_monitor', () => {
    decodes(pvvx, {
      'aabbccddeeff 00a2 2f 5f 0bf8 19': {
        format: 'atc',
        temperature: 16.2,
        humidity: 47,
        battery: 95,
        voltage: 3.064,
        counter: 25,
      },
      'aabbccddeeff 0102 28 4f 0b67 20': {
        temperature: 25.8,
        humidity: 40,
        battery: 79,
        voltage: 2.919,
        counter: 32,
      },
      'ffeeddccbbaa a906 6911 b60b 58 f7 0d': {
        format: 'pvvx',
        temperature: 17.05,
        humidity: 44.57,
        battery: 88,
        voltage: 2.998,
        counter: 247,
      },
      'ffeeddccbbaa 2b08 9011 f70a 43 20 0f': {
        temperature: 20.91,
        humidity: 44.96,
        battery: 67,
        voltage: 2.807,
        counter: 32,
      },
    });
  });

  it('refuses another device’s data', () =>
    rejectsFrames(pvvx, '', '0102', 'aabbccddeeff 00a2 ff 5f 0bf8 19'));
});

it('an advertisement’s decoder gives a value or `malformed` on any bytes', () => {
  const after = (prefix, decode) => (view) =>
    decode([...prefix, ...new Uint8Array(view.buffer, view.byteOffset, view.byteLength)]);
  survivesAnyBytes(after([0x40], ble.decodeBtHome));
  for (const format of [5, 6]) survivesAnyBytes(after([format], ble.decodeRuuvi));
  survivesAnyBytes(ble.decodePvvx);
});

describe('a sensor in a scan', () => {
  const clock = useClock();
  const advertisement = (serviceData, manufacturerData = {}) => ({
    id: 'a',
    services: [],
    serviceData,
    manufacturerData,
  });
  const fromBtHome = (hex) => advertisement({ [ble.BTHOME_SERVICE]: bytes(hex) });
  const described = (sighting) => row(sighting).split(/ {2,}/).at(-1);

  it('has its readings and their units, for a line of JSON', () => {
    assert.deepEqual(sensorFrameOf(fromBtHome('40 0007 02c409 020000 0d0c00 1001')), {
      format: 'bthome',
      encrypted: false,
      readings: { packetId: 7, temperature: 25, temperature2: 0, pm25: 12, powerOn: true },
      units: { temperature: '°C', temperature2: '°C', pm25: 'µg/m³' },
    });
  });

  it('keeps a reading for a minute while frames leave it out, but not a press', async () => {
    const sightings = new Sightings();
    sightings.hear(fromBtHome('40 0001 02c409 3a01'));
    assert.equal(
      described(sightings.hear(fromBtHome('40 0002 0161'))),
      'BTHome temperature 25 °C, battery 97 %',
    );
    await clock.tick(61_000);
    assert.equal(described(sightings.hear(fromBtHome('40 0003 0160'))), 'BTHome battery 96 %');
  });

  it('says that it is encrypted, and shows nothing from before', () => {
    const sightings = new Sightings();
    sightings.hear(fromBtHome('40 02c409'));
    const hear = (...data) => described(sightings.hear(advertisement(...data)));
    assert.equal(hear({ [ble.BTHOME_SERVICE]: bytes('41 0000') }), 'BTHome (encrypted)');
    assert.equal(hear({ [ble.PVVX_SERVICE]: bytes('11'.repeat(11)) }), 'pvvx (encrypted)');
    assert.equal(hear({}, { [ble.RUUVI_COMPANY]: bytes('08'.repeat(24)) }), 'Ruuvi (encrypted)');
  });

  it('prints no control character that a device sends as text', () => {
    assert.ok(!row(new Sightings().hear(fromBtHome('40 5304 1b5b324a'))).includes('\x1b'));
  });
});
