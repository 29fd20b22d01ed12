import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as ble from '../../../drivers/standard/index.js';
import { decodes, encodes, rejectsFrames, rejectsValues } from '../../support/codecs.js';
import { bytes, view } from '../../support/rig.js';

describe('what a device says of itself', () => {
  it('decodes strings, without their padding', () => {
    decodes(ble.manufacturerNameString, { '41 c3a9 00 00 ff': 'Aé', '': '' });
  });

  it('decodes the system and PnP ids', () => {
    decodes(ble.systemId, { '01000000ff 0c0b0a': { manufacturer: 0xff00000001, oui: 0x0a0b0c } });
    decodes(ble.pnpId, {
      '01 0d00 0000 1001': { source: 'bluetooth', vendor: 13, product: 0, version: 272 },
      '02 6d04 34b0 0100': { source: 'usb', vendor: 0x046d, product: 0xb034 },
      '00 0000 0000 0000': { source: null },
    });
  });

  it('decodes the appearance and the transmit power', () => {
    decodes(ble.appearance, {
      '4103': { code: 833, category: 'heart-rate-sensor', subcategory: 1 },
      '0000': { category: null },
    });
    decodes(ble.txPowerLevel, { ec: -20, '7f': null });
  });

  it('limits a name to 248 bytes, and a battery to 100%', () => {
    encodes(ble.deviceName, { '41 c3a9': 'Aé' });
    rejectsValues(ble.deviceName, 'é'.repeat(125), 5);
    rejectsFrames(ble.batteryLevel, '65');
  });
});

describe('Nordic UART', () => {
  it('sends text or bytes in chunks of 20', () => {
    const lengths = (data) => ble.uartChunks(data).map(({ length }) => length);
    assert.deepEqual(
      [lengths('é'.repeat(21)), lengths(new Uint8Array(20)), lengths('')],
      [[20, 20, 2], [20], []],
    );
    assert.deepEqual(ble.uartChunks([1, 2, 3], 2), [bytes('0102'), bytes('03')]);
    encodes(ble.uartRx, { '6869': 'hi', '0102': [1, 2] });
    rejectsValues(ble.uartRx, 5, [256]);
    assert.throws(() => ble.uartChunks('hi', 0), { code: 'invalid-value' });
  });

  it('joins a character that is split between frames, in each stream apart', () => {
    const [one, other] = [ble.uartTextDecoder(), ble.uartTextDecoder()];
    const frame = (hex) => ble.uartTx.decode(view(hex));
    assert.deepEqual([one(frame('61 f09f')), other(frame('62')), one(frame('94a5'))], ['a', 'b', '🔥']);
  });
});
