import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as ble from '../../../drivers/standard/index.js';
import { survivesAnyBytes } from '../../support/codecs.js';

const { standardCharacteristic, serviceUuid } = ble;
const codecs = Object.entries(ble).filter(([, exported]) => exported.uuid);
const OWN_SERVICE = '12345678-0000-0000-0000-000000000000';

describe('the registry of standard codecs', () => {
  it('lists every codec and its service', () => {
    for (const [name, { uuid, service, decode }] of codecs) {
      assert.equal(standardCharacteristic(uuid, service)?.decode, decode, name);
      assert.ok(ble.STANDARD_SERVICES.includes(service), name);
    }
  });

  it('exports each codec under the standard name of its UUID', () => {
    for (const [name, { uuid }] of codecs.filter(([name]) => !name.startsWith('uart')))
      assert.equal(
        ble
          .characteristicName(uuid)
          .replace(/^gap\.|_/g, '')
          .toLowerCase(),
        name.toLowerCase(),
      );
  });

  it('gives a unit, and a main field that the value has', () => {
    const { unit, primary } = standardCharacteristic('heart_rate_measurement');
    assert.deepEqual([unit, primary, standardCharacteristic('2A6D').unit], ['bpm', 'bpm', 'Pa']);
    for (const [name, { uuid, decode }] of codecs) {
      const { primary } = standardCharacteristic(uuid);
      const frame = new Uint8Array(20).fill({ scControlPoint: 16, recordAccessControlPoint: 6 }[name] ?? 0);
      if (primary) assert.ok(primary in decode(new DataView(frame.buffer)), name);
    }
  });

  it('does not take a maker’s use of the heart rate UUID for a pulse', () => {
    for (const service of ['ff02', OWN_SERVICE])
      assert.equal(standardCharacteristic('2a37', service), undefined);
  });

  it('follows a value into another service where its meaning holds', () => {
    assert.equal(standardCharacteristic('2a5d', 'cycling_power').service, serviceUuid(0x1818));
    assert.equal(standardCharacteristic('2a6e', OWN_SERVICE).service, OWN_SERVICE);
    assert.equal(standardCharacteristic('2a52', 'pulse_oximeter'), undefined);
  });

  it('has nothing for any other characteristic', () => {
    for (const what of ['fffc', 'alert_level', 'nonsense'])
      assert.equal(standardCharacteristic(what), undefined);
  });

  it('allows time to pair for medical values', () => {
    const secure = (name) => !!standardCharacteristic(name).secure;
    assert.ok(['glucose_measurement', 'weight_measurement', 'temperature_measurement'].every(secure));
    assert.ok(!['heart_rate_measurement', 'temperature'].some(secure));
  });
});

describe('on any bytes, a value or `malformed`', () => {
  for (const [name, { decode }] of codecs) it(name, () => survivesAnyBytes(decode));

  // Random bytes would seldom get past the frame type.
  const after = (prefix, decode) => (view) =>
    decode([...prefix, ...new Uint8Array(view.buffer, view.byteOffset, view.byteLength)]);

  it('beacons', () => {
    for (const type of [[], [0], [0x10, 0, 3], [0x20, 0], [0x20, 1], [0x30]])
      survivesAnyBytes(after(type, ble.decodeEddystone));
    for (const prefix of [[], [2, 0x15]]) survivesAnyBytes(after(prefix, ble.decodeIBeacon));
  });
});
