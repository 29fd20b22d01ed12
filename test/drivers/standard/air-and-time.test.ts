import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { strictUuid } from '../../../drivers/radios/web-bluetooth/uuids.js';
import * as ble from '../../../drivers/standard/index.js';
import { decodes, flagsOf, rejectsFrames } from '../../support/codecs.js';
import { view } from '../../support/rig.js';

describe('air quality', () => {
  it('reads gases, and refuses a float or text', () => {
    for (const codec of [ble.co2Concentration, ble.vocConcentration]) {
      decodes(codec, { e204: 1250, ffff: null });
      rejectsFrames(codec, '00409c44', '31323530', 'e2');
    }
  });

  it('turns the standard’s kg/m³ of dust into µg/m³', () => {
    decodes(ble.particulateMatterPm25Concentration, {
      '0380': 30,
      '0c90': 1200,
      '0000': 0,
      ff07: null,
      fe07: Infinity,
    });
  });

  it('refuses a plain count of µg/m³, and names its format', () => {
    assert.throws(() => ble.particulateMatterPm10Concentration.decode(view('0c00')), {
      code: 'malformed',
      message: /"uint16"/,
    });
    rejectsFrames(ble.particulateMatterPm1Concentration, 'ff8f', '00004041');
  });

  it('has names that the kit takes, and that its radios refuse as a browser does', () => {
    assert.equal(ble.standardCharacteristic('co2_concentration').uuid.slice(4, 8), '2b8c');
    assert.equal(
      ble.standardCharacteristic('particulate_matter_pm2_5_concentration').uuid.slice(4, 8),
      '2bd6',
    );
    assert.throws(() => strictUuid('Characteristic', 'co2_concentration'), TypeError);
  });
});

describe('the current time', () => {
  it('reads a clock, and one that is not set', () => {
    decodes(ble.currentTime, {
      'e8070309081e00 06 80 00': { time: '2024-03-09T08:30:00', weekday: 6, milliseconds: 500 },
      '00000000000000 00 00 00': { time: null, weekday: null },
    });
    assert.deepEqual(flagsOf(ble.currentTime.decode(view('e8070309081e00 06 00 05')).adjusted), [
      'manual',
      'timeZone',
    ]);
  });

  it('refuses a count of seconds', () => rejectsFrames(ble.currentTime, '00e1f565', '31373039393733303030'));
});
