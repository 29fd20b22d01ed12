import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as names from '../../../drivers/standard/names.js';

const full = (short) => `0000${short}-0000-1000-8000-00805f9b34fb`;

describe('standard names', () => {
  it('go both ways, at the start, after a gap and at the end of each list', () => {
    const known = {
      service: { generic_access: '1800', heart_rate: '180d', reconnection_configuration: '1829' },
      characteristic: { 'gap.device_name': '2a00', magnetic_flux_density_3D: '2aa1', date_utc: '2aed' },
      descriptor: { 'gatt.characteristic_presentation_format': '2904', time_trigger_setting: '290e' },
    };
    for (const [kind, table] of Object.entries(known)) {
      for (const [name, short] of Object.entries(table)) {
        assert.equal(names[`${kind}Uuid`](name), full(short));
        assert.equal(names[`${kind}Name`](full(short)), name);
      }
    }
  });

  it('take a UUID in any form', () => {
    for (const form of [0x2a6e, '2a6e', '0x2A6E', ' 2A6E ', '00002a6e', full('2a6e').toUpperCase()]) {
      assert.equal(names.characteristicUuid(form), full('2a6e'));
      assert.equal(names.characteristicName(form), 'temperature');
    }
  });

  it('give no name to a maker’s own UUID, or to one of another kind', () => {
    for (const uuid of [0xff02, 0x2a19, '0000180f-0451-4000-b000-000000000000'])
      assert.equal(names.serviceName(uuid), undefined);
  });

  it('say which names are near an unknown one', () => {
    for (const [typed, meant] of [
      ['temprature', 'temperature'],
      ['batteryLevel', 'battery_level'],
      ['Battery Level', 'battery_level'],
      ['device_name', 'gap.device_name'],
      ['org.bluetooth.characteristic.humidity', 'humidity'],
    ]) {
      const message = new RegExp(`"${typed}".*Did you mean "${meant}"`);
      assert.throws(() => names.characteristicUuid(typed), { code: 'invalid-value', message });
    }
    assert.throws(() => names.serviceUuid('battery'), /"battery_service"/);
  });

  it('refuse anything else, with no guess', () => {
    for (const bad of ['', 'zzzz', 'constructor', '2a6', -1, 1.5, 2 ** 32, undefined, null, 'q'.repeat(1e6)])
      assert.throws(() => names.serviceUuid(bad), { code: 'invalid-value', message: /Give its UUID/ });
  });
});
