import assert from 'node:assert/strict';
import { afterEach, describe, it } from 'node:test';
import fc from 'fast-check';
import { toHex } from '../../../drivers/core/bytes.js';
import { freshnessOf, RobotDriver } from '../../../drivers/index.js';
import { VirtualRobot } from '../../../drivers/virtual.js';
import { useClock } from '../../support/clock.js';
import { bytes, connectedRig, stateWhere } from '../../support/rig.js';

const [STAND, SPREAD, REST] = ['5a5a5a5a', '6e5e5646', '00000000'];
const pose = (rightLeg, rightFoot = rightLeg, leftFoot = rightLeg, leftLeg = rightLeg) => ({
  rightLeg,
  rightFoot,
  leftFoot,
  leftLeg,
});

async function robot({ latency = 30, firmware, ...options } = {}) {
  const made = await connectedRig(RobotDriver, new VirtualRobot({ firmware }), options);
  made.radio.latency = latency;
  const began = performance.now();
  /** Each write's arrival and its first angle. */
  const timeline = [];
  made.device.listen(
    ({ type, value }) => type === 'write' && timeline.push([performance.now() - began, value[0]]),
  );
  return { ...made, timeline, sent: () => made.device.writes.map(({ value }) => toHex(value)) };
}

describe('RobotDriver', () => {
  const clock = useClock();

  for (const firmware of ['feather', 'nano', 'espruino']) {
    it(`poses, trims and rests the ${firmware} firmware`, async () => {
      const { driver, device, sent } = await robot({ firmware, latency: 0 });
      assert.deepEqual([driver.state.battery, driver.state.servos, sent()], [76, undefined, []]);
      await driver.play('stand');
      await driver.play('spread');
      assert.deepEqual([driver.state.move, driver.state.servos], ['spread', pose(110, 94, 86, 70)]);
      await driver.setServos(pose(180, 128, 127, 0));
      assert.ok(Object.values(device.servos).every((angle) => angle !== null));
      await driver.setTrim({ rightLeg: 5, rightFoot: -8, leftLeg: -3 });
      assert.deepEqual([driver.state.move, driver.state.servos], [undefined, pose(180, 128, 127, 0)]);
      await driver.play('rest');
      await driver.setTrim({ leftFoot: 10 });
      assert.deepEqual(sent(), [STAND, SPREAD, 'b4807f01', 'b4787f01', REST]);
      assert.deepEqual(driver.state.trim, pose(5, -8, 10, -3));
      assert.deepEqual(device.servos, pose(null));
    });
  }

  it('calls its pose assumed, since the robot does not report it', async () => {
    const { driver } = await robot({ latency: 0 });
    await driver.play('stand');
    assert.equal(freshnessOf(driver, 'servos').state, 'assumed');
  });

  it('keeps every trimmed angle from 1 to 180', async () => {
    const four = (min, max) => fc.array(fc.double({ min, max, noNaN: true }), { minLength: 4, maxLength: 4 });
    const inRange = fc.asyncProperty(four(0, 180), four(-45, 45), async (angles, trim) => {
      fc.pre(angles.some(Boolean));
      const { driver, device } = await robot({ latency: 0, trim: pose(...trim) });
      await driver.setServos(pose(...angles));
      assert.ok(device.writes[0].value.every((byte) => byte >= 1 && byte <= 180));
    });
    await fc.assert(inRange, { seed: 3, numRuns: 60 });
    const { driver, sent } = await robot({ latency: 0, trim: pose(-10) });
    await driver.setServos(pose(10));
    await driver.setServos(pose(0));
    assert.deepEqual([sent(), driver.state.move], [['01010101', REST], 'rest']);
  });

  it('refuses bad input, writes nothing and lets the move go on', async () => {
    const { driver, sent } = await robot({ latency: 0 });
    await driver.play('shimmy');
    const frame = { servos: pose(90), duration: 10 };
    const calls = [
      ...[-1, 180.1, NaN, Infinity, '90', null].map((angle) => () => driver.setServos(pose(90, 90, angle))),
      ...[undefined, null, {}, { rightLeg: 90 }].map((servos) => () => driver.setServos(servos)),
      ...['moonwalk', 'toString', undefined, {}, [], [null], ['dance'], Array(2)].map(
        (move) => () => driver.play(move),
      ),
      ...[{ duration: -1 }, { duration: undefined }, { servos: pose(200) }, { servos: pose(0) }].map(
        (flaw) => () => driver.play([frame, { ...frame, ...flaw }]),
      ),
      ...[{ leftLeg: 46 }, { leftLeg: NaN }, { leftLeg: '3' }, { leftleg: 3 }, 3, undefined].map(
        (trim) => () => driver.setTrim(trim),
      ),
    ];
    for (const call of calls) await assert.rejects(call, { code: 'invalid-value' });
    assert.throws(() => new RobotDriver({ trim: { leftLeg: 90 } }), { code: 'invalid-value' });
    await clock.tick(200);
    assert.deepEqual(sent(), [STAND, SPREAD]);
  });

  describe('tempo', () => {
    it('dances the original’s 44 steps, 40 ms apart', async () => {
      const { driver, timeline } = await robot();
      await clock.settle(driver.play('dance'));
      await clock.tick(2 * 1760 - 1);
      const expected = [];
      for (let angle = 90, by = 2; expected.length < 88;) {
        expected.push([30 + 40 * expected.length, (angle += by)]);
        if (Math.abs(angle - 90) > 20) by = -by;
      }
      assert.deepEqual(timeline, expected);
    });

    it('shimmies every 180 ms, standing first', async () => {
      const { driver, timeline } = await robot();
      void driver.play('shimmy');
      await clock.tick(600);
      assert.deepEqual(timeline, [
        [30, 90],
        [210, 110],
        [390, 90],
        [570, 110],
      ]);
    });

    it('drops frames on a slow link and stays on the beat', async () => {
      const [fast, slow] = [await robot(), await robot({ latency: 200 })];
      for (const { driver } of [fast, slow]) void driver.play('dance');
      await clock.tick(20_000);
      assert.ok(slow.timeline.length > 90 && slow.timeline.length <= 100);
      for (const [at, angle] of slow.timeline)
        assert.equal(angle, fast.timeline[Math.floor((at - 200) / 40)][1]);
    });

    it('still shimmies on a link as slow as one whole cycle', async () => {
      const { driver, sent } = await robot({ latency: 359 });
      void driver.play('shimmy');
      await clock.tick(2200);
      assert.deepEqual(sent(), [STAND, SPREAD, STAND, SPREAD]);
    });
  });

  describe('keyframes', () => {
    const wave = () => [
      { servos: pose(50), duration: 100 },
      { servos: pose(60), duration: 120, glide: true },
      { servos: pose(90), duration: 100, glide: true },
    ];

    it('holds, glides, ends on the last pose and leaves no timer', async () => {
      const { driver, timeline } = await robot({ latency: 0 });
      const keyframes = wave();
      await driver.play(keyframes);
      keyframes[2].servos.rightLeg = 500;
      assert.equal(driver.state.move, 'custom');
      await clock.tick(1000);
      assert.deepEqual(timeline, [
        [0, 50],
        [100, 60],
        [140, 70],
        [180, 80],
        [220, 90],
      ]);
      assert.deepEqual([driver.state.move, clock.timers()], [undefined, 0]);
    });

    it('glides back to the first pose in a loop', async () => {
      const { driver, timeline } = await robot({ latency: 0 });
      await driver.play(wave(), { loop: true });
      await clock.tick(420);
      assert.deepEqual(timeline.slice(5), [
        [260, 74],
        [300, 58],
        [320, 50],
        [420, 60],
      ]);
    });

    it('reaches the last pose on a link slower than the whole move', async () => {
      const { driver, sent } = await robot({ latency: 900 });
      void driver.play(wave());
      await clock.tick(5000);
      assert.deepEqual(sent(), ['32323232', STAND]);
    });

    it('survives a loop that takes no time, or nearly none', async () => {
      const { driver, sent } = await robot({ latency: 0 });
      for (const duration of [0, 1e-9]) {
        await driver.play([{ servos: pose(90), duration }], { loop: true });
        await clock.tick(50);
      }
      assert.deepEqual(sent(), [STAND, STAND]);
    });
  });

  describe('safety', () => {
    /** Makes the calls while a frame of a dance is on the air, and gives what was sent after that frame. */
    async function during(...calls) {
      const { driver, sent } = await robot();
      const all = [driver.play('dance')];
      await clock.tick(10);
      for (const call of calls) all.push(driver[call]?.() ?? driver.play(call));
      await clock.settle(Promise.allSettled(all));
      await clock.tick(1000);
      assert.equal(clock.timers(), 0);
      return [sent().slice(1), driver.state.move];
    }

    for (const [calls, sent, move] of [
      [['stop'], [], undefined],
      [['rest'], [REST], 'rest'],
      [['spread', 'stand'], [STAND], 'stand'],
      [['spread', 'stop'], [], undefined],
      [['shimmy', 'rest'], [REST], 'rest'],
      [['rest', 'stop'], [REST], 'rest'],
      [['rest', 'spread', 'stop'], [REST], 'rest'],
      [['rest', 'spread'], [REST, SPREAD], 'spread'],
      [['stop', 'spread'], [SPREAD], 'spread'],
      [['disconnect'], [REST], undefined],
      [['shimmy', 'disconnect', 'spread'], [REST], undefined],
    ]) {
      it(`${calls.join(', ')} behind a frame on the air sends ${sent.join(', ') || 'nothing'}`, async () =>
        assert.deepEqual(await during(...calls), [sent, move]));
    }

    it('puts Rest ahead of another driver’s waiting work and a waiting trim', async () => {
      const { driver, bluetooth, sent } = await robot();
      const other = new RobotDriver({ bluetooth });
      await clock.settle(other.connect({ device: driver.device }));
      const calls = [
        driver.play('stand'),
        driver.setTrim({ leftLeg: 1 }),
        other.play('spread'),
        driver.play('rest'),
      ];
      await clock.settle(Promise.all(calls));
      assert.deepEqual(sent(), [STAND, REST, SPREAD]);
    });

    it('ends on what was asked for last, whatever came before and when', async () => {
      const call = fc.tuple(fc.constantFrom('dance', 'shimmy', 'spread', 'rest', 'stop'), fc.nat(70));
      const ending = fc.constantFrom('rest', 'disconnect', 'stop');
      const safe = fc.asyncProperty(fc.array(call, { maxLength: 8 }), ending, async (calls, last) => {
        const { driver, sent } = await robot();
        const run = (name) => (driver[name]?.() ?? driver.play(name)).catch(() => {});
        for (const [name, ms] of calls) {
          void run(name);
          await clock.tick(ms);
        }
        const before = sent().length;
        void run(last);
        await clock.tick(1000);
        assert.ok(
          sent()
            .slice(before)
            .filter((hex) => hex !== REST).length <= 1,
        );
        if (last !== 'stop') assert.equal(sent().at(-1), REST);
        assert.equal(clock.timers(), 0);
      });
      await fc.assert(safe, { seed: 7, numRuns: 80 });
    });

    it('has rested by the time that disconnect() resolves', async () => {
      const { driver, device } = await robot();
      await clock.settle(driver.play('dance'));
      await clock.settle(driver.disconnect());
      assert.deepEqual([device.servos, device.connected, driver.state.servos], [pose(null), false, pose(0)]);
    });

    it('ends the move with the link, and replays nothing', async () => {
      const { driver, radio, device, sent } = await robot();
      const states = [];
      driver.subscribe((state) => states.push(state));
      await clock.settle(driver.play('dance'));
      await clock.tick(15);
      const refused = [assert.rejects(driver.play('rest'), { code: 'disconnected' })];
      radio.setConditions({ inRange: false });
      await clock.tick(0);
      assert.equal(driver.state.status, 'reconnecting');
      for (const move of ['rest', 'shimmy'])
        refused.push(assert.rejects(driver.play(move), { code: 'disconnected' }));
      await Promise.all(refused);
      const trimming = driver.setTrim({ leftLeg: 2 });
      radio.heal();
      await clock.settle(trimming);
      await clock.tick(2000);
      assert.deepEqual(
        [driver.state.move, driver.state.servos, device.servos],
        [undefined, undefined, pose(92)],
      );
      assert.ok(states.every(({ status, move }) => status === 'connected' || !move));
      await clock.settle(driver.play('stand'));
      assert.deepEqual(sent(), ['5c5c5c5c', '5a5a5a5c']);
    });

    it('does not carry a move over a reconnect that falls between two frames', async () => {
      const { driver, radio, sent } = await robot({ latency: 0 });
      await driver.play('shimmy');
      radio.setConditions({ inRange: false });
      radio.heal();
      await clock.tick(2000);
      await driver.play('shimmy');
      void driver.disconnect();
      await driver.connect({ device: driver.device });
      await clock.tick(2000);
      assert.deepEqual([sent(), driver.state.move], [[STAND, STAND, REST], undefined]);
    });

    it('rests last even if a listener starts a move as the old one ends', async () => {
      const { driver, sent } = await robot();
      await clock.settle(driver.play('dance'));
      driver.subscribe(({ move }) => move || driver.play('shimmy').catch(() => {}));
      await clock.settle(driver.disconnect());
      await clock.tick(1000);
      assert.deepEqual([sent().at(-1), driver.state.move, clock.timers()], [REST, undefined, 0]);
    });

    it('ends a move whose frame fails, and says why until the next write', async () => {
      const { driver, radio, sent } = await robot();
      await clock.settle(driver.play('dance'));
      radio.inject({ effect: 'fail', on: 'write' });
      await clock.tick(1000);
      assert.deepEqual(
        [sent().length, driver.state.move, driver.state.error?.code],
        [1, undefined, 'unknown'],
      );
      await clock.settle(driver.play('stand'));
      assert.equal(driver.state.error, undefined);
    });

    it('rejects a rest that fails, and does not claim it', async () => {
      const { driver, radio } = await robot();
      await clock.settle(driver.play('dance'));
      radio.inject({ effect: 'fail', on: 'write' });
      await assert.rejects(clock.settle(driver.play('rest')), { code: 'unknown' });
      assert.deepEqual([driver.state.move, driver.state.servos], [undefined, pose(92)]);
    });
  });

  describe('in a hidden page with no worker', () => {
    afterEach(() => delete globalThis.document);

    it('rests, without waiting out a long keyframe', async () => {
      globalThis.document = new EventTarget();
      const { driver, sent } = await robot({ latency: 0 });
      await driver.play([{ servos: pose(90), duration: 60_000 }]);
      await clock.tick(10);
      document.hidden = true;
      document.dispatchEvent(new Event('visibilitychange'));
      await stateWhere(driver, ({ move }) => move === 'rest');
      assert.deepEqual(sent(), [STAND, REST]);
    });
  });
});

describe('VirtualRobot', () => {
  async function given(firmware, ...writes) {
    const device = new VirtualRobot({ firmware });
    const { characteristics } = device.peripheral.table()[0];
    for (const [index, hex] of writes) await device.peripheral.write(characteristics[index].id, bytes(hex));
    return device.servos;
  }

  it('treats zeros and offsets as each firmware does', async () => {
    assert.deepEqual(await given('feather', [0, STAND]), pose(90, 98, 80, 90));
    assert.deepEqual(await given('feather', [0, '5a000000']), pose(null));
    assert.deepEqual(await given('nano', [0, '005a5a5a'], [1, '00fe0300']), pose(0, 88, 93, 90));
    const floats = '00000000 0000c03f 000000c0 00000000';
    assert.deepEqual(await given('espruino', [0, '005a5a5a'], [1, floats]), pose(null, 91.5, 88, 90));
    await assert.rejects(given('nano', [0, '5a5a5a']), { code: 'invalid-value' });
    assert.throws(() => new VirtualRobot({ firmware: 'other' }), { code: 'invalid-value' });
  });

  it('advertises its name and, but for the newest firmware, an Eddystone URL', () => {
    const heard = (firmware) => {
      const { name, serviceData } = new VirtualRobot({ firmware }).peripheral.advertised();
      return [
        name,
        ...Object.entries(serviceData).map(([uuid, data]) => `${uuid.slice(4, 8)} ${toHex(data)}`),
      ];
    };
    assert.deepEqual(heard(undefined), ['PurpleEye', 'feaa 10f8036269742e646f2f7072706c']);
    assert.deepEqual(heard('feather'), ['PurpleEye', 'feaa 10f8026269742e646f2f7072706c']);
    assert.deepEqual(heard('espruino'), ['PurpleEye']);
  });
});
