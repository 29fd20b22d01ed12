import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { TrionesDriver } from '../../../drivers/devices/triones/driver.js';
import { decodeStatus } from '../../../drivers/devices/triones/protocol.js';
import { VirtualTriones } from '../../../drivers/devices/triones/virtual.js';
import { useClock } from '../../support/clock.js';
import { colorOf, takeFrames } from '../../support/lights.js';
import { connectedRig, view } from '../../support/rig.js';

// The status frames are the examples in madhead/saberlight. The commands follow sysofwan/ha-triones.
describe('TrionesDriver', () => {
  const clock = useClock();
  const connect = (device?, options?) =>
    clock.settle(connectedRig(TrionesDriver, new VirtualTriones(device), options));

  for (const [hex, on, shown] of [
    ['661523412000ff0000000699', true, { color: '#ff0000' }],
    ['661523412000000000300699', true, { white: 4800 / 255 }],
    ['66152327201fff0000000699', true, { effect: 'pulse', effectPalette: 'green', speed: 0 }],
    ['661524342010ff0000000699', false, { effect: 'flash', effectPalette: 'yellow' }],
  ]) {
    it(`decodes ${hex}`, () => assert.deepEqual(decodeStatus(view(hex)), { kind: 0x15, on, shown }));
  }

  it('ignores a frame of another length, and refuses a broken one', () => {
    assert.equal(decodeStatus(view('661523')), undefined);
    assert.throws(() => decodeStatus(view('661523412000ff0000000600')), { code: 'malformed' });
  });

  for (const older of [false, true]) {
    it(`reads and drives ${older ? 'an older' : 'a current'} bulb`, async () => {
      const { driver, device } = await connect({ older });
      assert.deepEqual([colorOf(driver), takeFrames(device)], ['#ff8800 live', ['ef0177']]);
      await clock.settle(driver.setColor('#ff8000'));
      await clock.settle(driver.setWhite(50));
      assert.deepEqual([driver.state.color, driver.state.white], ['#000000', 50]);
      await clock.settle(driver.setColor('#000000'));
      assert.deepEqual(takeFrames(device), ['cc2333', '56ff800000f0aa', '56000000800faa', 'cc2433']);
    });
  }

  it('follows its remote control', async () => {
    const { driver, device } = await connect();
    device.set({ mode: 0x28 });
    await clock.tick(2100);
    assert.deepEqual([colorOf(driver), driver.state.effect], ['#0000ff live', 'pulse']);
    device.set({ on: false });
    await clock.tick(2100);
    assert.deepEqual([colorOf(driver), driver.state.effect], ['#000000 live', 'none']);
  });

  it('only assumes its colour once the light is in a mode that is not documented', async () => {
    const { driver, device } = await connect();
    await clock.settle(driver.setColor('#ff0000'));
    device.set({ mode: 0x61 });
    await clock.tick(2100);
    assert.equal(colorOf(driver), '#ff0000 assumed');
  });

  it('asks again if its first question is lost', async () => {
    const device = new VirtualTriones();
    device.notify = () => delete device.notify;
    const { driver } = await clock.settle(connectedRig(TrionesDriver, device));
    assert.equal(colorOf(driver), '#ff8800 live');
  });

  it('writes nothing to end a white that is not showing', async () => {
    const { driver, device } = await connect();
    await clock.settle(driver.setWhite(0));
    assert.deepEqual(takeFrames(device), ['ef0177']);
  });

  it('works with no status characteristic, as unknown and then assumed', async () => {
    const { driver, device } = await connect({ status: false });
    await clock.tick(10_000);
    assert.deepEqual([colorOf(driver), takeFrames(device)], ['undefined unknown', []]);
    await clock.settle(driver.setColor('#00ff00'));
    assert.deepEqual([colorOf(driver), device.light.rgb], ['#00ff00 assumed', [0, 255, 0]]);
  });

  it('has white if it is an RGBW bulb, or the page says so', async () => {
    const hasWhite = async (...args) => (await connect(...args)).driver.state.lightFeatures.white;
    assert.deepEqual(
      [await hasWhite(), await hasWhite({ kind: 0xe3 }), await hasWhite({ kind: 0xe3 }, { white: true })],
      [true, false, true],
    );
  });

  it('runs the abrupt effects at the slowest speed, whatever is asked', async () => {
    const { driver, device } = await connect();
    await clock.settle(driver.setEffect('flash', { palette: 'yellow', speed: 1 }));
    await clock.settle(driver.setEffect('rainbow', { speed: 1 }));
    await clock.settle(driver.setEffect('pulse', { palette: 'green', speed: 1 }));
    assert.deepEqual(takeFrames(device).slice(2), ['bb341f44', 'bb381f44', 'bb271044']);
  });

  it('starts an effect in the nearest palette, keeps that for a new speed, and ends it for a colour', async () => {
    const { driver, device } = await connect();
    await clock.settle(driver.setColor('#001040'));
    await clock.settle(driver.setEffect('pulse'));
    assert.deepEqual([driver.state.effectPalette, device.light.mode], ['blue', 0x28]);
    await clock.settle(driver.setEffect('rainbow-fade', { palette: 'red-green' }));
    await clock.settle(driver.setEffect('rainbow-fade', { speed: 0 }));
    assert.equal(device.light.mode, 0x2d);
    await clock.settle(driver.setColor('#123456'));
    assert.deepEqual(
      [driver.state.effect, driver.state.effectPalette, device.light.mode],
      ['none', undefined, undefined],
    );
    await assert.rejects(driver.setEffect('pulse', { palette: 'spectrum' }), { code: 'invalid-value' });
  });

  it('ends on the last of quick calls, of whatever kind', async () => {
    const { driver, device } = await connect();
    const calls = [driver.setColor('#110000'), driver.setColor('#220000'), driver.setWhite(100)];
    await clock.settle(Promise.all([...calls, driver.setEffect('pulse'), driver.setColor('#330000')]));
    assert.deepEqual(takeFrames(device).slice(2), ['5611000000f0aa', '5633000000f0aa']);
  });
});
