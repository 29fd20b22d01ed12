import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { toHex } from '../../../drivers/core/bytes.js';
import { ElkBledomDriver } from '../../../drivers/devices/elk-bledom/driver.js';
import { commands, DIALECTS } from '../../../drivers/devices/elk-bledom/protocol.js';
import { VirtualElkBledom, VirtualIbbq } from '../../../drivers/virtual.js';
import { useClock } from '../../support/clock.js';
import { colorOf, takeFrames } from '../../support/lights.js';
import { connectedRig, rig } from '../../support/rig.js';

// The ELK-BLEDOB frames were sniffed from the maker's app, by 8none1/elk-bledob. The others follow the templates in
// dave-code-ruiz/elkbledom.
describe('ElkBledomDriver', () => {
  const clock = useClock();
  const connect = (name?, options?) =>
    clock.settle(connectedRig(ElkBledomDriver, new VirtualElkBledom({ name }), options));

  for (const [name, color, frames] of [
    ['ELK-BLEDOB', '#ff0000', '7e0704ff00010201ef 7e070503ff000010ef 7e04016401ff0201ef 7e07040000000201ef'],
    ['ELK-BLEDOB', '#0000ff', '7e0704ff00010201ef 7e0705030000ff10ef 7e04016401ff0201ef 7e07040000000201ef'],
    [
      'ELK-BLEDOM  ',
      '#ff8000',
      '7e0004f00001ff00ef 7e000503ff800000ef 7e000164ff00ff00ef 7e0004000000ff00ef',
    ],
    ['MELK-OC21', '#ff8000', '7e00040100000000ef 7e000503ff800000ef 7e040164ff00ff00ef 7e0004000000ff00ef'],
    ['MELK-OA10', '#ff8000', '7e0404f00001ff00ef 7e000503ff800000ef 7e040164ff00ff00ef 7e0404000000ff00ef'],
    ['MELK-OG10', '#ff8000', '7e0704ff00010201ef 7e000503ff800000ef 7e040164ff00ff00ef 7e0004000000ff00ef'],
  ]) {
    it(`switches ${name.trim()} on for ${color}, and off for black`, async () => {
      const { driver, device } = await connect(name);
      device.set({ on: false });
      takeFrames(device);
      await clock.settle(driver.setColor(color));
      assert.deepEqual(
        [device.light.on, `#${toHex(device.light.rgb)}`, device.light.brightness],
        [true, color, 100],
      );
      await clock.settle(driver.setColor('#000'));
      assert.equal(device.light.on, false);
      assert.equal(takeFrames(device).join(' '), frames);
    });
  }

  it('encodes a brightness as the app does', () => {
    assert.equal(toHex(commands.encode(DIALECTS.bledob.brightness(50))), '7e04013201ff0201ef');
  });

  it('is unknown until a write, then assumed, and stale on the next link', async () => {
    const { driver, device, radio } = await connect();
    await clock.tick(60_000);
    await clock.settle(driver.setWhite(0));
    assert.deepEqual([colorOf(driver), takeFrames(device)], ['undefined unknown', []]);
    await clock.settle(driver.setColor('#00ff00'));
    assert.equal(colorOf(driver), '#00ff00 assumed');
    takeFrames(device);
    radio.drop();
    await clock.tick(5000);
    assert.deepEqual(
      [driver.state.status, colorOf(driver), takeFrames(device)],
      ['connected', '#00ff00 stale', []],
    );
  });

  it('sends one frame for each step of a drag, and switches on again after a pause', async () => {
    const { driver, device } = await connect();
    await clock.settle(driver.setColor('#010000'));
    takeFrames(device);
    await clock.settle(driver.setColor('#020000'));
    assert.deepEqual(takeFrames(device), ['7e00050302000000ef']);
    await clock.tick(2000);
    device.set({ on: false, brightness: 5 });
    await clock.settle(driver.setColor('#030000'));
    assert.deepEqual([device.light.on, device.light.brightness], [true, 100]);
  });

  it('greets a MELK on every link, which changes nothing that it shows', async () => {
    const { device, radio } = await connect('MELK-OC21');
    radio.drop();
    await clock.tick(5000);
    assert.deepEqual(takeFrames(device), ['7e0783', '7e0404', '7e0783', '7e0404']);
    assert.deepEqual(device.light, new VirtualElkBledom().light);
    assert.equal(device.isSubscribed(0xfff4), false);
  });

  it('slows the light before it starts a fade, and has no effect that could strobe', async () => {
    const { driver, device } = await connect('ELK-BLEDOB');
    await clock.settle(driver.setEffect('rainbow-fade', { palette: 'red-blue', speed: 1 }));
    assert.deepEqual(takeFrames(device).slice(1, 3), ['7e070232ffffff00ef', '7e07039303ffff00ef']);
    for (const effect of ['flash', 'rainbow'])
      await assert.rejects(driver.setEffect(effect), { code: 'not-found' });
  });

  it('has white only if the page says so', async () => {
    await assert.rejects((await connect()).driver.setWhite(40), { code: 'not-found' });
    const { driver, device } = await connect('MELK-OC21', { white: true, warmth: 70 });
    await clock.settle(driver.setWhite(40));
    assert.deepEqual(takeFrames(device).slice(-2), ['7e060502461eff08ef', '7e040128ff00ff00ef']);
    await clock.settle(driver.setColor('#ff0000'));
    assert.deepEqual([device.light.brightness, driver.state.white], [100, 0]);
  });

  it('takes the dialect from the page, and names the choices for a wrong one', async () => {
    const { driver, device } = await connect(undefined, { dialect: 'bledom-04' });
    await clock.settle(driver.setColor('#000000'));
    assert.deepEqual(takeFrames(device), ['7e0404000000ff00ef']);
    await assert.rejects(connect(undefined, { dialect: 'lotus' }), {
      code: 'invalid-value',
      message: /bledob/,
    });
  });

  it('writes nothing to an iBBQ, which has the same service', async () => {
    const { driver, device } = rig(ElkBledomDriver, new VirtualIbbq());
    await assert.rejects(clock.settle(driver.connect({ acceptAllDevices: true })), { code: 'not-found' });
    assert.deepEqual(device.writes, []);
  });
});
