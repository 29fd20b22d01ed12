import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { toHex } from '../../../drivers/core/bytes.js';
import { GoveeDriver } from '../../../drivers/devices/govee/driver.js';
import { answers, setColor, toFrame } from '../../../drivers/devices/govee/protocol.js';
import { VirtualGovee } from '../../../drivers/devices/govee/virtual.js';
import { useClock } from '../../support/clock.js';
import { colorOf, takeFrames } from '../../support/lights.js';
import { bytes, connectedRig, rig, view } from '../../support/rig.js';

const KEEP_ALIVE = 'aa010000000000000000000000000000000000ab';

// The frames are from egold555/Govee-Reverse-Engineering: its pages on the H6127, H6102, H6053 and H5080.
describe('GoveeDriver', () => {
  const clock = useClock();
  const connect = (device?, options?) =>
    clock.settle(connectedRig(GoveeDriver, new VirtualGovee(device), options));

  it('pads a frame and ends it with the XOR', () => {
    for (const hex of [
      '3304320000000000000000000000000000000005',
      '33051501ff0000000000000015000000000000c8',
      '33051501ffffff07d0ff8912ff7f0000000000ee',
    ]) {
      assert.equal(toHex(toFrame([...bytes(hex).slice(0, 14)])), hex);
    }
    assert.equal(toHex(toFrame(setColor('02', '#ff8000'))), '330502ff8000000000000000000000000000004b');
  });

  it('decodes answers, and refuses a wrong checksum', () => {
    const decode = (hex) => answers.decode(view(hex));
    assert.deepEqual(decode('aa010100000000000000000000000000000000aa'), { topic: 1, value: 1 });
    assert.deepEqual(decode('aa04fe0000000000000000000000000000000050'), { topic: 4, value: 254 });
    assert.deepEqual(decode('aa050dff0000000000000000000000000000005d'), {
      topic: 5,
      value: 13,
      rgb: [255, 0, 0],
    });
    assert.throws(() => decode('aa010100000000000000000000000000000000ab'), { code: 'malformed' });
  });

  it('only asks when it connects, switches on for a colour, and off for black', async () => {
    const { driver, device } = await connect({ name: 'ihoment_H6102_0001', colorForm: '15' });
    await clock.settle(driver.setColor('#ff0000'));
    await clock.settle(driver.setColor('#000000'));
    assert.deepEqual(takeFrames(device), [
      KEEP_ALIVE,
      'aa040000000000000000000000000000000000ae',
      'aa050100000000000000000000000000000000ae',
      '3301010000000000000000000000000000000033',
      '33051501ff00000000000000ff7f00000000005d',
      '3304640000000000000000000000000000000053',
      '3301000000000000000000000000000000000032',
    ]);
  });

  it('reads the colour with its brightness, on either scale', async () => {
    for (const [name, brightnessScale, half] of [
      ['ihoment_H6004_0001', 100, 50],
      ['ihoment_H6005_0001', 255, 127],
      ['Govee_H6999_0001', 255, 127],
    ]) {
      const { driver, device } = await connect({ name, brightnessScale });
      assert.equal(colorOf(driver), '#ff8800 live');
      device.set({ brightness: half });
      await clock.tick(2100);
      assert.equal(colorOf(driver), '#804400 live');
      await clock.settle(driver.setColor('#102030'));
      await clock.tick(2100);
      assert.equal(colorOf(driver), '#102030 live');
    }
  });

  it('assumes a colour that the light does not report, until something speaks against it', async () => {
    const { driver, device } = await connect({ name: 'ihoment_H6102_0001', colorForm: '15' });
    assert.equal(colorOf(driver), 'undefined unknown');
    await clock.settle(driver.setColor('#ff0000'));
    await clock.tick(10_000);
    assert.equal(colorOf(driver), '#ff0000 assumed');
    device.set({ on: false });
    await clock.tick(2100);
    assert.equal(colorOf(driver), '#000000 live');
    device.set({ on: true });
    await clock.tick(2100);
    assert.equal(colorOf(driver), 'undefined unknown');
  });

  for (const colorForm of ['02', '0d', '15']) {
    it(`colours a light of form ${colorForm} whose name says otherwise or nothing`, async () => {
      for (const [name, mode] of [['ihoment_H6102_0001'], ['GBK_H6999_0001', 0x04]]) {
        const { driver, device } = rig(GoveeDriver, new VirtualGovee({ name, colorForm }));
        device.set({ mode });
        await clock.settle(driver.connect());
        await clock.settle(driver.setColor('#010203'));
        assert.deepEqual(device.light.rgb, [1, 2, 3]);
      }
    });
  }

  it('sends only the page’s form, and does not claim a colour that was ignored', async () => {
    const { driver } = await connect({}, { colorForm: '02' });
    await clock.settle(driver.setColor('#0000ff'));
    assert.equal(colorOf(driver), '#0000ff assumed');
    await clock.tick(2100);
    assert.equal(colorOf(driver), '#ff8800 live');
    await assert.rejects(connect({}, { colorForm: 2 }), { code: 'invalid-value' });
  });

  it('keeps an idle link that the light would drop, and leaves no timer behind', async () => {
    const { driver, device, radio } = await connect();
    const drops = [];
    radio.listen(({ type }) => type === 'disconnected' && drops.push(type));
    takeFrames(device);
    await clock.tick(61_000);
    assert.deepEqual([takeFrames(device).filter((frame) => frame === KEEP_ALIVE).length, drops], [30, []]);
    await clock.settle(driver.disconnect());
    assert.equal(clock.timers(), 0);

    await clock.settle(driver.device.gatt.connect());
    await clock.tick(15_000);
    assert.equal(device.connected, false);
  });

  it('asks nothing during a drag', async () => {
    const { driver, device } = await connect({}, { latency: 30 });
    takeFrames(device);
    for (let step = 1; step < 200; step++) {
      void driver.setColor(`#ff00${toHex([step])}`);
      await clock.tick(100);
    }
    assert.deepEqual(
      takeFrames(device).filter((frame) => frame.startsWith('aa')),
      [],
    );
    assert.equal(colorOf(driver), '#ff00c7 live');
  });

  it('drops an answer that a write has overtaken', async () => {
    const { driver } = await connect({}, { latency: 30 });
    await clock.tick(2070);
    const colors = new Set();
    await clock.settle(driver.setColor('#0000ff'));
    driver.subscribe(({ color }) => colors.add(color));
    await clock.tick(5000);
    assert.deepEqual([...colors], ['#0000ff']);
  });

  it('reports a light that wants encryption as unsupported, and never as connected', async () => {
    const { driver, device } = rig(GoveeDriver, new VirtualGovee({ encrypted: true }));
    const statuses = new Set();
    driver.subscribe(({ status }) => statuses.add(status));
    await assert.rejects(clock.settle(driver.connect()), { code: 'unsupported', message: /encryption/ });
    assert.deepEqual([statuses.has('connected'), takeFrames(device)], [false, Array(3).fill(KEEP_ALIVE)]);
  });

  it('only assumes its writes once the light has stopped answering', async () => {
    const { driver, device } = await connect();
    device.encrypted = true;
    await clock.tick(3500);
    await clock.settle(driver.setColor('#0000ff'));
    assert.equal(colorOf(driver), '#0000ff assumed');
  });

  /** Drops or damages the light's answers, by the topic in their second byte. */
  function spoilAnswers(device, spoil) {
    const notify = device.notify.bind(device);
    device.notify = (uuid, frame) => {
      const spoiled = spoil([...frame]);
      if (spoiled) notify(uuid, spoiled);
    };
  }

  for (const [what, spoil] of Object.entries({
    stop: () => undefined,
    'have a wrong checksum': (frame) => frame.with(19, frame[19] ^ 1),
  })) {
    it(`does not keep a colour live when the answers ${what}`, async () => {
      const { driver, device } = await connect();
      spoilAnswers(device, spoil);
      await clock.tick(8100);
      assert.equal(colorOf(driver), 'undefined unknown');
    });
  }

  it('follows the power of a light that answers nothing else', async () => {
    const { driver, device } = await connect();
    await clock.settle(driver.setColor('#ff0000'));
    spoilAnswers(device, (frame) => (frame[1] === 1 ? frame : undefined));
    await clock.tick(3500);
    assert.equal(colorOf(driver), '#ff0000 assumed');
    device.set({ on: false });
    await clock.tick(2100);
    assert.equal(colorOf(driver), '#000000 live');
  });

  it('writes nothing to end an effect, since it has none', async () => {
    const { driver, device } = await connect();
    takeFrames(device);
    await clock.settle(driver.setEffect('none'));
    assert.deepEqual(takeFrames(device), []);
  });

  it('stops reconnecting to a light that has gone silent', async () => {
    const { driver, device, radio } = await connect();
    device.encrypted = true;
    radio.drop();
    await clock.tick(10_000);
    assert.deepEqual(
      [driver.state.status, driver.state.error.code, clock.timers()],
      ['disconnected', 'unsupported', 0],
    );
  });

  it('writes nothing to a plug, which takes the same frames', async () => {
    const { driver, device } = rig(GoveeDriver, new VirtualGovee({ name: 'ihoment_H5080_0001' }));
    await assert.rejects(clock.settle(driver.connect()), { code: 'not-found' });
    assert.deepEqual(device.writes, []);
  });
});
