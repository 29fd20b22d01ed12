import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { toHex } from '../../../drivers/core/bytes.js';
import { freshnessOf } from '../../../drivers/core/field-freshness.js';
import { UartDriver } from '../../../drivers/devices/uart/driver.js';
import { LineSplitter } from '../../../drivers/devices/uart/lines.js';
import { VirtualUart } from '../../../drivers/devices/uart/virtual.js';
import { VirtualDevice } from '../../../drivers/virtual.js';
import { useClock } from '../../support/clock.js';
import { bytes, connectedRig, writesTo } from '../../support/rig.js';

const written = (device) => device.writes.map(({ value }) => new TextDecoder().decode(value));

describe('splitting lines', () => {
  it('gives the same lines and bytes wherever the frames are cut', () => {
    const stream = new TextEncoder().encode('a€\r\n\r\n😀\n\nb\rc\n\r\0d\nrest');
    for (let first = 0; first <= stream.length; first++) {
      for (let second = first; second <= stream.length; second++) {
        const splitter = new LineSplitter();
        const frames = [stream.slice(0, first), stream.slice(first, second), stream.slice(second)];
        const pieces = frames.flatMap((frame) => splitter.split(frame));
        const lines = pieces.flatMap(({ line }) => line?.text ?? []);
        assert.deepEqual(lines, ['a€', '', '😀', '', 'b', 'c', 'd']);
        assert.equal(pieces.filter(({ startsLine }) => startsLine).length, 8);
        assert.equal(pieces.map((piece) => toHex(piece.bytes)).join(''), toHex(stream));
      }
    }
  });
});

describe('UartDriver', () => {
  const clock = useClock();

  async function connect(board = {}, options = {}) {
    const device = new VirtualUart({ interval: 0, ...board });
    const made = await clock.settle(connectedRig(UartDriver, device, options));
    const print = (data) => (device.print(data), clock.tick(50));
    return { ...made, print, freshness: (path) => freshnessOf(made.driver, path).state };
  }

  for (const [kind, name, frame] of [
    ['nordic', undefined, '0002 75700a'],
    ['micro-bit', undefined, '0003 75700a'],
    ['hm-10', undefined, 'ffe1 75700a'],
    ['nordic', 'BBC micro:bit [built with Nordic’s order]', '0002 75700a'],
    ['micro-bit', 'UART with the order swapped', '0003 75700a'],
  ]) {
    it(`talks to ${name ?? kind}`, async () => {
      const { driver, device } = await connect({ kind, name });
      await clock.settle(driver.send('up'));
      await clock.tick(50);
      assert.deepEqual(writesTo(device), [frame]);
      assert.equal(driver.state.line, 'Got "up"');
    });
  }

  it('lists known boards that do not advertise the service, and refuses one that lacks it', async () => {
    for (const name of ['UART Service', 'Puck.js 1a2b']) {
      const device = Object.assign(new VirtualUart({ name }), { advertisement: {} });
      const { driver } = await clock.settle(connectedRig(UartDriver, device));
      assert.equal(driver.state.name, name);
    }
    await assert.rejects(clock.settle(connectedRig(UartDriver, new VirtualDevice({ name: 'ESP32' }))), {
      code: 'not-found',
      message: /neither Nordic UART/,
    });
  });

  it('publishes a repeated line twice, and tells of bytes that end no line', async () => {
    const { driver, print } = await connect();
    const [lines, traffic] = [[], []];
    driver.subscribe(({ line }) => lines.push(line));
    driver.watchTraffic(({ text, startsLine }) => traffic.push([text, startsLine]));
    await print('hi\nhi\n>');
    await print(bytes('07'));
    assert.deepEqual(lines, [undefined, 'hi', 'hi']);
    assert.deepEqual(traffic.slice(2), [
      ['>', true],
      ['\x07', false],
    ]);
  });

  it('joins nothing across links', async () => {
    const { driver, radio, print, freshness } = await connect();
    await print('temp:1\nhum:4');
    await print(bytes('e2 82'));
    radio.drop();
    await clock.tick(5000);
    assert.equal(freshness('values.temp'), 'stale');
    await print('hum:2\n');
    assert.deepEqual([driver.state.line, driver.state.values], ['hum:2', { hum: 2 }]);
  });

  it('cuts a line at the limit, and takes no values from it', async () => {
    const { driver, print } = await connect();
    await print(`${'1,'.repeat(9000)}\n`);
    assert.deepEqual([driver.state.line.length, driver.state.values], [16_384, undefined]);
    await print('7\n');
    assert.deepEqual(driver.state.values, [7]);
  });

  it('reads plotter lines and JSON', async () => {
    const { driver, print } = await connect();
    for (const [line, values] of [
      ['23.5', [23.5]],
      ['temp:1', { temp: 1 }],
      ['Sensor 2 is warming up', { temp: 1 }],
      ['hum:nan', { temp: 1, hum: null }],
      ['{"a":{"b":2}}', { a: { b: 2 } }],
      ['[I][main.cpp:12] up', { a: { b: 2 } }],
      ['hum:3', { hum: 3 }],
    ]) {
      await print(`${line}\r\n`);
      assert.deepEqual(driver.state.values, values, line);
    }
    for (let label = 0; label < 250; label++) await print(`id${label}:1\n`);
    assert.ok(Object.keys(driver.state.values).length <= 100);
  });

  it('ages each label by its own last line', async () => {
    const { print, freshness } = await connect();
    const all = () => ['values', 'values.temp', 'values.hum'].map(freshness);
    await print('temp:1\n');
    for (let round = 0; round < 2; round++) {
      await clock.tick(8000);
      await print('hum:2\n');
    }
    assert.deepEqual(all(), ['live', 'stale', 'live']);
    await print('temp:1\n');
    assert.deepEqual(all(), ['live', 'live', 'live']);
    await clock.tick(14_000);
    await print('still here\n');
    await clock.tick(1000);
    assert.deepEqual(all(), ['stale', 'stale', 'stale']);
  });

  it('cuts long messages into packets, and never interleaves them', async () => {
    const { driver, device } = await connect({ kind: 'hm-10' }, { latency: 10 });
    await clock.settle(Promise.all([driver.send('a'.repeat(45)), driver.send('b'.repeat(20))]));
    assert.deepEqual(written(device), ['a'.repeat(20), 'a'.repeat(20), 'aaaaa\n', 'b'.repeat(20), '\n']);
  });

  it('ends a line as it is told, and sends bytes as they are', async () => {
    const { driver, device } = await connect({}, { lineEnding: 'crlf' });
    await clock.settle(driver.send('a'));
    for (const lineEnding of ['cr', 'none']) await clock.settle(driver.send('a', { lineEnding }));
    await clock.settle(driver.send([0x21]));
    await assert.rejects(driver.send('a', { lineEnding: 'nl' }), { code: 'invalid-value' });
    await assert.rejects(driver.send(5), { code: 'invalid-value' });
    assert.deepEqual(written(device), ['a\r\n', 'a\r', 'a', '!']);
  });

  it('keeps the newest message of each key through a reconnection, and replays no other', async () => {
    const { driver, device, radio } = await connect({}, { latency: 10 });
    radio.drop();
    await clock.tick(10);
    await assert.rejects(driver.send('go'), { code: 'disconnected' });
    await clock.settle(Promise.all(['a1', 'b1', 'a2'].map((text) => driver.send(text, { key: text[0] }))));
    assert.deepEqual(written(device), ['b1\n', 'a2\n']);
  });

  it('sends a deferred message before it disconnects', async () => {
    const { driver, device } = await connect({}, { latency: 10 });
    driver.deferSend('stop');
    await clock.settle(driver.disconnect());
    assert.deepEqual([written(device), device.connected], [['stop\n'], false]);
  });

  it('simulates a board that its fan cools', async () => {
    const { driver } = await connect({ interval: 1000 });
    await clock.tick(30_000);
    assert.ok(driver.state.values.temp > 26);
    await clock.settle(driver.send('fan 255'));
    await clock.tick(30_000);
    assert.ok(driver.state.values.temp < 20);
  });

  it('ends a line that went out in part, so that the next message does not complete it', async () => {
    const { driver, device, radio } = await connect();
    radio.inject({ on: 'write', effect: 'fail', skip: 1 });
    await assert.rejects(
      clock.settle(driver.send('set motor speed to 1000')),
      /got the start of the message/,
    );
    await clock.settle(driver.send('5'));
    await clock.settle(driver.send('6'));
    assert.deepEqual(written(device), ['set motor speed to 1', '\n', '5\n', '6\n']);
  });

  it('tells of the failure of each message that was waiting when the link dropped', async () => {
    const { driver, radio } = await connect();
    const failed = [];
    driver.watchTraffic(({ type, text }) => type === 'failed' && failed.push(text));
    radio.inject({ on: 'write', effect: 'drop' });
    await clock.settle(Promise.allSettled(['one', 'two', 'three'].map((text) => driver.send(text))));
    assert.deepEqual(failed, ['one', 'two', 'three']);
  });
});
