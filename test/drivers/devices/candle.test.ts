import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { candleTable } from '../../../drivers/devices/candle/protocol.js';
import { CandleDriver } from '../../../drivers/index.js';
import { VirtualCandle } from '../../../drivers/virtual.js';
import { bytes, connectedRig, stateWhere, view, writesTo } from '../../support/rig.js';

const table = candleTable(0xff02);
const candle = (options?) => connectedRig(CandleDriver, new VirtualCandle(options));
const lightOf = ({ state: { color, white, effect } }) => ({ color, white, effect });

describe('the candle’s bytes', () => {
  it('orders a shade white, red, green, blue', () => {
    assert.deepEqual(table.shade.encode({ color: '#102030', white: 100 }), bytes('ff 10 20 30'));
    assert.deepEqual(table.shade.decode(view('33 0a 0b 0c')), { white: 20, color: '#0a0b0c' });
  });

  it('reads both 05 and ff as no effect', () => {
    for (const mode of ['05', 'ff'])
      assert.equal(table.effect.decode(view(`00 00 00 00 ${mode} 00 01 00`)).effect, 'none');
  });

  it('reads a delay of 0 as the slowest, and clamps one that is faster than it would send', () => {
    assert.equal(table.effect.decode(view('00 ff 00 00 00 00 00 00')).speed, 0);
    assert.equal(table.effect.decode(view('01 00 00 00 02 00 01 00')).speed, 1);
  });

  it('calls a cut-off frame malformed', () => {
    for (const name of ['shade', 'effect', 'blow'])
      assert.throws(() => table[name].decode(view('00 ff 00')), { code: 'malformed' });
  });

  it('never changes more than three times a second, at any speed', () => {
    const delay = (effect) => table.effect.encode({ color: '#ffffff', white: 0, effect, speed: 1 })[6] * 10;
    assert.ok(1000 / (2 * delay('flash')) <= 3);
    assert.ok(1000 / delay('rainbow') <= 3);
  });
});

describe('CandleDriver', () => {
  it('is ready with the light, name and battery, having written nothing', async () => {
    const { driver, device } = await candle();
    assert.deepEqual(driver.state, {
      status: 'connected',
      name: 'PLAYBULB CANDLE',
      battery: 82,
      error: undefined,
      color: '#ff8800',
      white: 0,
      effect: 'none',
      speed: 0.5,
    });
    assert.deepEqual(writesTo(device), []);
  });

  it('sets colour and white, each keeping the other', async () => {
    const { driver, device } = await candle();
    await driver.setColor('#F00');
    await driver.setWhite(50);
    await driver.setColor('#0000ff');
    assert.deepEqual(writesTo(device), ['fffc 00ff0000', 'fffc 80ff0000', 'fffc 800000ff']);
    assert.deepEqual(lightOf(driver), { color: '#0000ff', white: 50, effect: 'none' });
  });

  for (const [effect, speed, frame] of [
    ['candle', undefined, '00ff880004000100'],
    ['flash', undefined, '00ff880000003200'],
    ['flash', 1, '00ff880000001100'],
    ['pulse', 0, '00ff880001001900'],
    ['rainbow', undefined, '0100000002005c00'],
    ['rainbow-fade', 1, '0100000003000200'],
  ]) {
    it(`starts ${effect} at speed ${speed}`, async () => {
      const { driver, device } = await candle();
      await driver.setEffect(effect, { speed });
      assert.deepEqual(writesTo(device), [`fffb ${frame}`]);
    });
  }

  it('recolours a running effect', async () => {
    const { driver, device } = await candle();
    await driver.setEffect('candle');
    await driver.setColor('#00ff00');
    assert.equal(writesTo(device)[1], 'fffb 0000ff0004000100');
    assert.equal(driver.state.effect, 'candle');
  });

  it('leaves a rainbow for a colour by mode 05, then the colour', async () => {
    const { driver, device } = await candle();
    await driver.setEffect('rainbow');
    await driver.setColor('#00ff00');
    assert.deepEqual(writesTo(device).slice(1), ['fffb 0000ff0005000100', 'fffc 0000ff00']);
    assert.equal(driver.state.effect, 'none');
  });

  it('ends the same whether calls are awaited or merged', async () => {
    const calls = [
      (driver) => driver.setEffect('rainbow'),
      (driver) => driver.setColor('#123456'),
      (driver) => driver.setEffect('pulse', { speed: 1 }),
      (driver) => driver.setWhite(20),
    ];
    for (let order = 0; order < 64; order++) {
      const chosen = [0, 2, 4].map((shift) => calls[(order >> shift) & 3]);
      const [awaited, merged] = [await candle(), await candle()];
      await Promise.all([
        (async () => {
          for (const call of [calls[3], ...chosen]) await call(awaited.driver);
        })(),
        ...[calls[3], ...chosen].map((call) => call(merged.driver)),
      ]);
      assert.deepEqual(merged.device.light, awaited.device.light);
      assert.deepEqual(merged.driver.state, awaited.driver.state);
    }
  });

  it('reads back an effect that was already running', async () => {
    const { driver, bluetooth } = await candle();
    await driver.setColor('#0000ff');
    await driver.setEffect('flash', { speed: 1 });
    await driver.disconnect();
    const next = new CandleDriver({ bluetooth });
    await next.connect();
    assert.deepEqual([next.state.color, next.state.effect, next.state.speed], ['#0000ff', 'flash', 1]);
  });

  it('renames in UTF-8, up to 20 bytes', async () => {
    const { driver, device } = await candle();
    await driver.setName('Küche 🕯');
    assert.deepEqual(writesTo(device), ['ffff 4bc3bc63686520f09f95af']);
    await driver.setName('🕯'.repeat(5));
    await assert.rejects(driver.setName('ü'.repeat(11)), { code: 'invalid-value', message: /20 bytes.*22/ });
    assert.equal(driver.state.name, '🕯'.repeat(5));
  });

  it('refuses bad values and writes nothing', async () => {
    const { driver, device } = await candle();
    for (const call of [
      driver.setColor('red'),
      driver.setColor(undefined),
      driver.setColor(123),
      driver.setWhite(101),
      driver.setWhite(NaN),
      driver.setWhite('50'),
      driver.setEffect('disco'),
      driver.setEffect('flash', { speed: 2 }),
      driver.setName(' '),
      driver.setName(null),
    ]) {
      await assert.rejects(call, { name: 'BleError', code: 'invalid-value' });
    }
    assert.deepEqual(writesTo(device), []);
  });

  it('follows being blown out and on again', async () => {
    const { driver, device } = await candle();
    await driver.setEffect('candle');
    device.blow();
    assert.deepEqual(lightOf(driver), { color: '#000000', white: 0, effect: 'none' });
    device.blow();
    await stateWhere(driver, ({ effect }) => effect === 'candle');
    assert.equal(driver.state.color, '#ff8800');
  });

  it('drives a model that has only a colour, and says that it has no effects', async () => {
    const { driver, device } = await candle({ service: 0xff00, colorOnly: true });
    await driver.setColor('#ff0000');
    await assert.rejects(driver.setEffect('pulse'), { code: 'not-found' });
    assert.deepEqual(writesTo(device), ['fffc 00ff0000']);
    assert.deepEqual(lightOf(driver), { color: '#ff0000', white: 0, effect: 'none' });
  });

  it('passes over a service that has no colour', async () => {
    const device = new VirtualCandle({ service: 0xff0f });
    device.setServices([{ uuid: 0xff02, characteristics: [] }, ...device.services]);
    assert.equal((await connectedRig(CandleDriver, device)).driver.state.color, '#ff8800');
  });

  it('hears a blow with a stray byte', async () => {
    const { driver, device } = await candle();
    device.notify(0x2a37, bytes('00 00 00 00 ff 00 01 00 00'));
    assert.equal(driver.state.color, '#000000');
  });

  for (const service of [0xff01, 0xff06, 0xff08, 0xff0d, 0xff0f]) {
    it(`drives the model with service ${service.toString(16)}`, async () => {
      const { driver, device } = await candle({ service, name: 'Hall' });
      await driver.setColor('#ff0000');
      assert.deepEqual(writesTo(device), ['fffc 00ff0000']);
    });
  }
});
