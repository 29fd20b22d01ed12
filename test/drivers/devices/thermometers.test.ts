import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { GrillDriver } from '../../../drivers/devices/grill/driver.js';
import { grillFrame } from '../../../drivers/devices/grill/protocol.js';
import { VirtualGrill } from '../../../drivers/devices/grill/virtual.js';
import { IbbqDriver } from '../../../drivers/devices/ibbq/driver.js';
import { ibbqFrame, replies } from '../../../drivers/devices/ibbq/protocol.js';
import { VirtualIbbq } from '../../../drivers/devices/ibbq/virtual.js';
import { useClock } from '../../support/clock.js';
import { decodes } from '../../support/codecs.js';
import { bytes, rig, stateWhere, view, writesTo } from '../../support/rig.js';

const HOUR = 3_600_000;

describe('the thermometers’ bytes', () => {
  it('reads a grill’s big-endian tenths, with or without the last byte', () => {
    for (const tail of ['', 'ff']) {
      const probes = grillFrame.decode(view(`5500 013f ffff ff9c 0000 00ff 0bb8 ${tail}`));
      assert.deepEqual(probes, [31.9, null, -10, 0, 25.5, 300]);
    }
  });

  it('ignores a grill’s other frames', () => {
    for (const hex of ['55 07 01', '55 05 01 0320 0320 0320 0320 0320 0320', 'aa 00 013f'])
      assert.equal(grillFrame.decode(view(hex)), undefined);
  });

  it('reads an iBBQ’s little-endian tenths, with zero as unplugged only on request', () => {
    const frame = view('0401 f6ff ffff 9cff 0000');
    assert.deepEqual(ibbqFrame().decode(frame), [26, null, null, -10, 0]);
    assert.deepEqual(ibbqFrame(true).decode(frame), [26, null, null, -10, null]);
  });

  it('reads an iBBQ’s battery on the scale of the maker’s app', () => {
    decodes(replies, {
      '24 5917 9619 00': 62,
      '24 cc15 9619 00': 0,
      '24 2c16 0000 00': 10,
      '24 061a 9619 00': 100,
      '24 7d0b cb0c 00': 50,
      '24 0000 9619 00': null,
    });
    assert.equal(replies.decode(view('ff 02 00')), undefined);
  });

  it('ignores a stray byte, and takes an impossible temperature for no reading', () => {
    decodes(ibbqFrame(), { '8302 f6ff 00': [64.3, null], 'fe7f 0080 8302': [null, null, 64.3] });
    decodes(grillFrame, { '5500 013f ffff ff': [31.9, null] });
  });

  it('gives a value or `malformed` for any bytes', () => {
    const isSane = (head, tail) => {
      for (const codec of [grillFrame, ibbqFrame(), replies]) {
        let value;
        try {
          value = codec.decode(new DataView(Uint8Array.of(...head, ...tail).buffer));
        } catch (error) {
          assert.equal(error.code, 'malformed');
        }
        for (const number of [value].flat()) assert.ok(Math.abs(number ?? 0) < 3277);
      }
    };
    const heads = fc.constantFrom([], [0x55, 0], [0x24]);
    fc.assert(fc.property(heads, fc.uint8Array({ maxLength: 20 }), isSane), { seed: 1, numRuns: 500 });
  });
});

describe('the thermometers’ drivers', () => {
  const clock = useClock();

  async function connect(DriverClass, device, options?) {
    const made = rig(DriverClass, device, options);
    await clock.settle(made.driver.connect());
    await clock.tick(10);
    return made;
  }

  for (const [DriverClass, Device, uuid, cut] of [
    [GrillDriver, VirtualGrill, 0xffb2, ['', '55', '55 00', '55 00 01', '55 00 013f', '55 00 013f 01']],
    [IbbqDriver, VirtualIbbq, 0xfff4, ['', '01', '0401', '0401 04']],
  ]) {
    const probes = [20, null, -4.5, 0, null, 250];

    it(`${DriverClass.name} makes one change of each frame, even of an equal one`, async () => {
      const { driver, device } = await connect(DriverClass, new Device({ probes }));
      assert.deepEqual(driver.state.probes, probes);
      assert.ok(Object.isFrozen(driver.state.probes));
      const times = [];
      driver.subscribe((state) => times.push(state.updatedAt));
      await clock.tick(3000);
      assert.deepEqual(
        times.map((time) => Math.round((time - times[0]) / 1000)),
        [0, 1, 2, 3],
      );
      assert.ok(Date.now() - times[3] < 1000);
      device.unplug(1);
      device.plug(2, 63.5);
      await clock.tick(10);
      assert.deepEqual(driver.state.probes.slice(0, 2), [null, 63.5]);
    });

    it(`${DriverClass.name} counts a cut-off frame and keeps the last good reading`, async () => {
      const { driver, device } = await connect(DriverClass, new Device({ probes }));
      const before = driver.state;
      for (const hex of cut) device.notify(uuid, bytes(hex));
      await clock.tick(10);
      assert.equal(driver.state, before);
      assert.equal(driver.malformedFrames, cut.length);
    });

    it(`${DriverClass.name} streams again after a lost link, and leaves no timer`, async () => {
      const { driver, device, radio } = await connect(DriverClass, new Device({ probes }));
      radio.setConditions({ inRange: false });
      await clock.settle(stateWhere(driver, ({ status }) => status === 'reconnecting'));
      device.setProbe(1, 44);
      assert.equal(driver.state.probes[0], 20);
      radio.heal();
      await clock.settle(
        stateWhere(driver, (state) => state.status === 'connected' && state.probes[0] === 44),
      );
      await clock.settle(driver.disconnect());
      await clock.tick(1000);
      assert.equal(clock.timers(), 0);
    });
  }

  it('writes nothing to a grill, and takes no notice of its replies', async () => {
    const { driver, device } = await connect(GrillDriver, new VirtualGrill());
    const before = driver.state;
    device.notify(0xffb2, bytes('55 04 01 02'));
    await clock.tick(10);
    assert.equal(driver.state, before);
    assert.deepEqual([driver.malformedFrames, device.writes], [0, []]);
  });

  it('logs in to an iBBQ, starts it, and asks for its battery every five minutes', async () => {
    const { driver, device } = await connect(IbbqDriver, new VirtualIbbq());
    assert.deepEqual(writesTo(device), [
      'fff2 2107060504030201b8220000000000',
      'fff5 0b0100000000',
      'fff5 082400000000',
    ]);
    assert.deepEqual([driver.state.battery, driver.state.probes.length], [76, 4]);
    device.battery = 9;
    await clock.tick(301_000);
    assert.equal(driver.state.battery, 9);
  });

  it('is not locked out by a frame with a socket too many, even the first', async () => {
    const { driver, device } = await connect(IbbqDriver, new VirtualIbbq({ probes: [20, 30], interval: 0 }));
    device.notify(0xfff4, bytes('0100 0200 0300'));
    device.setProbe(1, 21);
    await clock.tick(10);
    assert.deepEqual([driver.state.probes, driver.malformedFrames], [[21, 30], 0]);

    const odd = await connect(IbbqDriver, new VirtualIbbq({ probes: [1, 2, 3], interval: 0 }));
    for (let count = 0; count < 3; count++) odd.device.notify(0xfff4, bytes('8302 f6ff'));
    await clock.tick(10);
    assert.deepEqual([odd.driver.state.probes, odd.driver.malformedFrames], [[64.3, null], 2]);
  });

  it('passes `zeroIsUnplugged` on', async () => {
    const device = new VirtualIbbq({ probes: [20, 0] });
    const { driver } = await connect(IbbqDriver, device, { zeroIsUnplugged: true });
    assert.deepEqual(driver.state.probes, [20, null]);
  });

  it('cooks at `speed`, and falls silent at an interval of 0', async () => {
    const { driver, device } = await connect(GrillDriver, new VirtualGrill({ speed: 60 }));
    const skipped = new VirtualGrill();
    skipped.fastForward(HOUR);
    await clock.tick(60_000);
    assert.deepEqual(driver.state.probes, skipped.probes);
    device.interval = 0;
    const before = driver.state;
    await clock.tick(60_000);
    assert.equal(driver.state, before);
  });
});

describe('a virtual cook', () => {
  it('takes a brisket through a stall to 95 °C in about 14 hours', () => {
    const grill = new VirtualGrill({ probes: ['brisket'] });
    const byHour = Array.from({ length: 14 }, () => (grill.fastForward(HOUR), grill.probes[0]));
    assert.deepEqual(
      byHour,
      byHour.toSorted((a, b) => a - b),
    );
    assert.ok(byHour[4] > 68 && byHour[7] - byHour[4] < 1, String(byHour));
    assert.ok(byHour[11] < 95 && byHour[13] > 95, String(byHour));
  });

  it('refuses a socket, food or time that cannot be', () => {
    const grill = new VirtualGrill();
    for (const misuse of [
      () => grill.unplug(0),
      () => grill.unplug(7),
      () => grill.plug(1, 'tofu'),
      () => grill.setProbe(1, NaN),
      () => grill.fastForward(Infinity),
      () => (grill.interval = -1),
    ])
      assert.throws(misuse, { code: 'invalid-value' });
    assert.deepEqual(grill.probes, [12, 6, 95, null, null, null]);
  });
});
