import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { decodeEddystone, decodeIBeacon, encodeEddystone, encodeIBeacon } from '../../../drivers/index.js';
import { bytes, view } from '../../support/rig.js';

const uid = { type: 'uid', txPower: -20, namespace: '00112233445566778899', instance: 'aabbccddeeff' };
const url = (url) => ({ type: 'url', txPower: -18, url });
const tlm = { type: 'tlm', voltage: 3.1, temperature: -1.5, count: 0xfffffffe, uptime: 25_600 };

describe('Eddystone', () => {
  for (const [hex, frame] of [
    ['00 ec 00112233445566778899 aabbccddeeff 0000', uid],
    ['10 ee 01 6578616d706c65 01', url('https://www.example.org/')],
    ['10 ee 02 61 0b', url('http://a.info')],
    ['10 ee 03 61 00 62 0d', url('https://a.com/b.gov')],
    ['20 00 0c1c fe80 fffffffe 00000100', tlm],
    [
      '20 00 0000 8000 00000001 0000000a',
      { ...tlm, voltage: null, temperature: null, count: 1, uptime: 1000 },
    ],
    [
      '20 01 000102030405060708090a0b 1234 5678',
      { type: 'encrypted-tlm', data: '000102030405060708090a0b', salt: '1234', check: '5678' },
    ],
    ['30 04 0102030405060708', { type: 'eid', txPower: 4, id: '0102030405060708' }],
  ]) {
    it(`decodes and encodes ${hex}`, () => {
      assert.deepEqual(decodeEddystone(view(hex)), frame);
      assert.deepEqual(encodeEddystone(frame), bytes(hex));
    });
  }

  it('takes a UID with no reserved bytes', () => {
    assert.deepEqual(decodeEddystone(bytes('00 ec 00112233445566778899 aabbccddeeff')), uid);
  });

  it('calls reserved bytes, unknown versions and short frames malformed', () => {
    for (const hex of [
      '',
      '10ee03610e',
      '10ee03617f',
      '10ee0461',
      '10ee03',
      `2002${'00'.repeat(16)}`,
      '3004',
    ])
      assert.throws(() => decodeEddystone(bytes(hex)), { code: 'malformed' }, hex);
  });

  it('says why a frame cannot be sent', () => {
    assert.equal(encodeEddystone(url(`https://${'a'.repeat(17)}`)).length, 20);
    for (const [frame, message] of [
      [url(`https://${'a'.repeat(18)}`), /has 18/],
      [url('ftp://a.com'), /http/],
      [url('https://é.com'), /ASCII/],
      [{ ...uid, instance: 'aabb' }, /instance must be 12 hex/],
      [{ ...uid, txPower: 200 }, /txPower/],
      [{ ...tlm, temperature: -128 }, /temperature/],
      [undefined, /frame type/],
    ])
      assert.throws(() => encodeEddystone(frame), { code: 'invalid-value', message });
  });
});

describe('iBeacon', () => {
  const hex = '0215 00112233445566778899aabbccddeeff 0102 fffe c5';
  const beacon = { uuid: '00112233-4455-6677-8899-aabbccddeeff', major: 258, minor: 65534, txPower: -59 };

  it('decodes with or without the company, and encodes without', () => {
    assert.deepEqual(decodeIBeacon(bytes(hex)), beacon);
    assert.deepEqual(decodeIBeacon(bytes(`4c00 ${hex}`)), beacon);
    assert.deepEqual(encodeIBeacon({ ...beacon, uuid: beacon.uuid.toUpperCase() }), bytes(hex));
  });

  it('refuses Apple’s other messages, and fields that do not fit', () => {
    assert.throws(() => decodeIBeacon(bytes(hex.replace('0215', '1005'))), { code: 'malformed' });
    assert.throws(() => encodeIBeacon({ ...beacon, major: 65536 }), { code: 'invalid-value' });
  });
});
