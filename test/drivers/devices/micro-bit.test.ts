import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { freshnessOf } from '../../../drivers/core/field-freshness.js';
import { MicroBitDriver } from '../../../drivers/devices/micro-bit/driver.js';
import { acceleration, bearing, buttons, temperature } from '../../../drivers/devices/micro-bit/protocol.js';
import { VirtualMicroBit } from '../../../drivers/devices/micro-bit/virtual.js';
import { useClock } from '../../support/clock.js';
import { connectedRig, view, writesTo } from '../../support/rig.js';

describe('MicroBitDriver', () => {
  const clock = useClock();
  const connect = (options?) =>
    clock.settle(connectedRig(MicroBitDriver, new VirtualMicroBit({ interval: 0, ...options })));

  it('decodes its sensors', () => {
    // Recorded from a board, in https://github.com/lancaster-university/microbit-dal/issues/22
    assert.deepEqual(acceleration.decode(view('60 00 60 00 10 fc')), { x: 0.096, y: 0.096, z: -1.008 });
    assert.equal(temperature.decode(view('fb')), -5);
    assert.equal(bearing.decode(view('0e 01')), 270);
    assert.equal(buttons.a.decode(view('02')), 'held');
    assert.throws(() => acceleration.decode(view('60 00 60 00')), { code: 'malformed' });
    assert.throws(() => bearing.decode(view('14 fc')), { code: 'malformed' });
    assert.throws(() => buttons.a.decode(view('03')), { code: 'malformed' });
  });

  it('follows the sensors and the buttons, and ages only the sensors', async () => {
    const { driver, device } = await connect();
    await clock.tick(0);
    const { state } = driver;
    assert.deepEqual(
      [state.temperature, state.bearing, state.acceleration],
      [22, 120, { x: 0, y: 0, z: -1 }],
    );
    assert.deepEqual(state.buttons, { a: false, b: false });
    device.setButton('a', 'down');
    device.setButton('b', 'held');
    await clock.tick(15_000);
    assert.deepEqual(driver.state.buttons, { a: true, b: true });
    assert.deepEqual(driver.state.heldButtons, { a: false, b: true });
    assert.equal(freshnessOf(driver, 'buttons.a').state, 'live');
    assert.equal(freshnessOf(driver, 'temperature').state, 'stale');
  });

  it('draws, scrolls, raises events and talks', async () => {
    const { driver, device } = await connect();
    await clock.settle(driver.setDisplay(['10000', '.#...', '00100', '00010', '00001']));
    assert.deepEqual(driver.state.display, ['#....', '.#...', '..#..', '...#.', '....#']);
    assert.equal(freshnessOf(driver, 'display').state, 'assumed');
    await clock.settle(driver.showText('Hi'));
    await clock.settle(driver.sendEvent(1104, 1));
    await clock.settle(driver.send('up'));
    await clock.tick(0);
    assert.deepEqual(writesTo(device), ['7b77 1008040201', '93ee 4869', '5404 50040100', '0003 75700a']);
    assert.deepEqual([driver.state.display, driver.state.line], [undefined, 'Got "up"']);
  });

  it('writes nothing that does not fit', async () => {
    const { driver, device } = await connect();
    for (const call of [
      () => driver.setDisplay(['#####']),
      () => driver.setDisplay(Array(5).fill('######')),
      () => driver.showText('x'.repeat(21)),
      () => driver.showText('é'),
      () => driver.sendEvent(65536, 1),
    ]) {
      await assert.rejects(clock.settle(call()), { code: 'invalid-value' });
    }
    assert.deepEqual(device.writes, []);
  });

  it('does without the services that the program has not started', async () => {
    const { driver } = await connect({ features: ['temperature'] });
    await clock.tick(0);
    const { features, temperature, acceleration } = driver.state;
    assert.deepEqual([features, temperature, acceleration], [['temperature'], 22, undefined]);
    await assert.rejects(clock.settle(driver.showText('Hi')), { message: /not started its display/ });
    await assert.rejects(clock.settle(driver.send('Hi')), { message: /no UART/ });
    await assert.rejects(connect({ features: [] }), { message: /no Bluetooth service/ });
  });
});
