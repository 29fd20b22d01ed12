import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { setImmediate as nextTask } from 'node:timers/promises';
import fc from 'fast-check';
import { decode, encode } from '../../../../drivers/radios/bridge/messages.js';
import { bridgeRig, FIRST, gadget, idOf, rawClient, until, uuid } from '../../../support/bridge.js';

const ONE = Uint8Array.of(1);
const FORBIDDEN = { name: 'SecurityError' };

async function assertNoAccess(port, attribute) {
  await assert.rejects(port.read(FIRST, attribute), FORBIDDEN);
  await assert.rejects(port.write(FIRST, attribute, ONE, true), FORBIDDEN);
  await assert.rejects(port.subscribe(FIRST, attribute), FORBIDDEN);
}

describe('what a client of the bridge may use', () => {
  it('has its own granted services, whatever another client was granted', async (t) => {
    const { connected, device } = await bridgeRig(t);
    const [narrow, wide] = [await connected(['ab00']), await connected(['ab00', 'ab10'])];
    assert.deepEqual(
      (await narrow.discover(FIRST)).map((service) => service.uuid),
      [uuid('ab00')],
    );
    await wide.subscribe(FIRST, idOf(device, 'ab11'));
    await assertNoAccess(narrow, idOf(device, 'ab11'));
    device.notify(0xab11, [7]);
    await until(() => wide.values.length);
    await narrow.available();
    assert.deepEqual([narrow.values, device.writes], [[], []]);
  });

  it('has no service unless it names some, and no device that it has not connected to', async (t) => {
    const { client, connected, device, url } = await bridgeRig(t);
    await connected();
    const { radio } = client();
    await radio.connect(FIRST);
    assert.deepEqual(await radio.discover(FIRST), []);
    const stranger = await rawClient(t, url);
    assert.equal((await stranger.call('read', FIRST, idOf(device, 'ab01'))).error.name, 'NetworkError');
  });

  it('loses its subscriptions with the grant', async (t) => {
    const { connected, device } = await bridgeRig(t);
    const port = await connected(['ab10']);
    await port.subscribe(FIRST, idOf(device, 'ab11'));
    await port.connect(FIRST, { services: [uuid('ab00')] });
    await until(() => !device.isSubscribed(0xab11), 5000);
  });

  it('has nothing on the blocklist, even if it asks for it', async (t) => {
    const { connected, device } = await bridgeRig(t);
    const port = await connected(['ab00', '1812']);
    assert.doesNotMatch(JSON.stringify(await port.discover(FIRST)), /00001812|00002a25/);
    await assertNoAccess(port, idOf(device, '2a4d'));
    await assertNoAccess(port, idOf(device, '2a25'));
  });

  it('may read but not write what the blocklist makes read-only', async (t) => {
    const { connected, device } = await bridgeRig(t);
    const port = await connected();
    for (const short of ['2a02', '2902']) {
      await port.read(FIRST, idOf(device, short));
      await assert.rejects(port.write(FIRST, idOf(device, short), ONE, true), FORBIDDEN);
    }
    assert.deepEqual(device.writes, []);
  });

  it('is held to a characteristic’s properties', async (t) => {
    const { connected, device } = await bridgeRig(t);
    await assert.rejects((await connected()).write(FIRST, idOf(device, 'ab02'), ONE, true), /not permitted/);
  });

  it('controls neither adapter, pairing nor advertising without --admin', async (t) => {
    const { client, radio } = await bridgeRig(t);
    const { adapter, pairing, advertising } = client().radio;
    for (const call of [
      () => adapter.info(),
      () => adapter.devices(),
      () => adapter.configure({ powered: false }),
      () => adapter.configureDevice(FIRST, { blocked: true }),
      () => adapter.removeDevice(FIRST),
      () => pairing.pair(FIRST),
      () => pairing.cancel(FIRST),
      () => advertising.publish(gadget()),
    ])
      await assert.rejects(call, { code: 'not-permitted', message: /--admin/ });
    assert.deepEqual([radio.powered, radio.devices.length], [true, 1]);
  });

  it('hears nothing of the adapter without --admin, nor of another client’s scan', async (t) => {
    const { client, radio, url } = await bridgeRig(t);
    const bystander = await rawClient(t, url);
    await client().radio.scan();
    await radio.adapter.configure({ name: 'Kitchen' });
    await radio.adapter.configureDevice(FIRST, { trusted: true });
    await bystander.call('available');
    assert.deepEqual(
      bystander.messages.filter(({ type }) => type === 'event'),
      [],
    );
  });

  it('is offered only the devices that its own origin has used', async (t) => {
    const { url } = await bridgeRig(t, { origins: ['http://a.test', 'http://b.test'] });
    const [first, again, other] = await Promise.all(
      ['a', 'a', 'b'].map((name) => rawClient(t, url, { origin: `http://${name}.test` })),
    );
    await first.call('scan');
    await first.call('connect', FIRST, [uuid('ab00')]);
    assert.deepEqual((await again.call('remembered')).value, [
      { id: FIRST, name: 'Gadget', services: [uuid('ab00')] },
    ]);
    assert.deepEqual((await other.call('remembered')).value, []);
  });
});

describe('the bridge’s limits', () => {
  /** A bridge with a well-behaved client on it, and a check that it was not harmed. */
  async function shared(t, options?) {
    const rig = await bridgeRig(t, options);
    const good = await rig.connected();
    const attribute = idOf(rig.device, 'ab01');
    return {
      ...rig,
      good,
      attribute,
      unharmed: async () =>
        assert.deepEqual(await good.read(FIRST, idOf(rig.device, 'ab02')), Uint8Array.of(2)),
    };
  }

  it('closes on a message that is not one', async (t) => {
    const { url, unharmed } = await shared(t);
    const call = '"type":"call","id":1,"method":"available"';
    const frames = [
      '',
      'null',
      '[]',
      '{',
      '['.repeat(60_000),
      Buffer.from(`{"v":1,${call},"args":[]}`),
      `{${call},"args":[]}`,
      `{"v":1,${call},"args":7}`,
      `{"v":1,${call},"args":[{"$bytes":"zz"}]}`,
      '{"v":1,"type":"constructor"}',
      '{"v":1,"type":"beat"}',
    ];
    for (const frame of frames) {
      const raw = await rawClient(t, url);
      raw.socket.send(frame);
      assert.equal(await raw.closed(), 4400, String(frame).slice(0, 80));
    }
    await unharmed();
  });

  it('closes on another version', async (t) => {
    const raw = await rawClient(t, (await bridgeRig(t)).url);
    raw.socket.send('{"v":2,"type":"call","id":1,"method":"available","args":[]}');
    assert.equal(await raw.closed(), 4426);
  });

  it('refuses wrong arguments and unknown calls, and stays open', async (t) => {
    const { url, attribute, device } = await shared(t, { admin: true });
    const raw = await rawClient(t, url);
    await raw.call('connect', FIRST, [uuid('ab00')]);
    for (const call of [
      ['write', FIRST, attribute, new Uint8Array(513), true],
      ['write', FIRST, attribute, [1], true],
      ['write', FIRST, attribute, ONE],
      ['read', FIRST, attribute, 'extra'],
      ['connect', FIRST, ['ab00']],
      ['connect', { id: FIRST }, []],
      ['adapter.configure', { powered: 'no' }],
      ['adapter.configure', { name: 'a\0b' }],
      ['adapter.configureDevice', FIRST, { paired: true }],
      ['advertising.publish', 1, {}],
    ])
      assert.equal((await raw.call(...call)).error?.code, 'invalid-value', call[0]);
    for (const name of ['constructor', '__proto__', 'drop'])
      assert.equal((await raw.call(name)).error.code, 'unsupported');
    assert.deepEqual(device.writes, []);
  });

  it('answers any arguments to any call', async (t) => {
    const { url, unharmed } = await shared(t);
    const raw = await rawClient(t, url);
    const methods = fc.constantFrom(
      'connect',
      'disconnect',
      'discover',
      'read',
      'write',
      'subscribe',
      'unsubscribe',
      'remembered',
    );
    const argument = fc.oneof(fc.jsonValue(), fc.constantFrom(FIRST, '2', true, [], ONE));
    const calls = fc.sample(fc.tuple(methods, fc.array(argument, { maxLength: 4 })), {
      seed: 8,
      numRuns: 100,
    });
    await Promise.all(calls.map(([method, args]) => raw.call(method, ...args)));
    await unharmed();
  });

  it('carries any bytes, and decodes any text without throwing', () => {
    const settings = { seed: 8, numRuns: 200 };
    fc.assert(
      fc.property(fc.uint8Array(), (value) =>
        assert.deepEqual(decode(encode({ type: 'answer', id: 1, value: Buffer.from(value) })).value, value),
      ),
      settings,
    );
    fc.assert(
      fc.property(fc.oneof(fc.string(), fc.json()), (frame) => decode(frame) === 4400),
      settings,
    );
  });

  it('closes on a message over 64 KiB', async (t) => {
    const { url, unharmed } = await shared(t);
    const raw = await rawClient(t, url);
    raw.send({ type: 'call', id: 1, method: 'disconnect', args: ['x'.repeat(65_536)] });
    assert.equal(await raw.closed(), 1009);
    await unharmed();
  });

  for (const [what, count, send] of [
    ['calls', 1500, (raw, id) => raw.send({ type: 'call', id, method: 'stopScan', args: [] })],
    ['pings', 1500, (raw) => raw.socket.ping()],
    ['scans', 15, (raw, id) => raw.send({ type: 'call', id, method: 'scan', args: [] })],
  ]) {
    it(`closes on too many ${what} a second`, async (t) => {
      const { url, unharmed } = await shared(t, { limits: { messagesPerSecond: 60 } });
      const raw = await rawClient(t, url);
      for (let id = 0; id < count; id++) send(raw, id);
      assert.equal(await raw.closed(), 4429);
      await unharmed();
    });
  }

  it('refuses a call at once when too many wait, but never a disconnect', async (t) => {
    const { connected, radio, device } = await bridgeRig(t, { limits: { pendingCalls: 3 } });
    const port = await connected();
    radio.inject({ on: 'read', effect: 'hang' });
    const reads = [1, 2, 3].map(() => port.read(FIRST, idOf(device, 'ab01')).catch((error) => error.name));
    await assert.rejects(port.available(), { code: 'not-permitted', message: /Too many calls/ });
    await port.disconnect(FIRST);
    assert.deepEqual(await Promise.all(reads), ['NetworkError', 'NetworkError', 'NetworkError']);
  });

  it('limits the devices that one client holds or publishes', async (t) => {
    const limits = { devicesPerClient: 1, publicationsPerClient: 1 };
    const { connected } = await bridgeRig(t, { devices: [gadget(), gadget()], admin: true, limits });
    const port = await connected();
    await assert.rejects(port.connect('virtual-2'), { code: 'not-permitted' });
    await port.advertising.publish(gadget());
    await assert.rejects(port.advertising.publish(gadget()), { code: 'not-permitted' });
  });

  it('drops a client that does not read, while another loses nothing', async (t) => {
    const { url, good, attribute, device } = await shared(t, {
      limits: { unsentBytes: 256 * 1024, heartbeat: 600_000 },
    });
    const slow = await rawClient(t, url);
    await slow.call('connect', FIRST, [uuid('ab00'), uuid('ab10')]);
    await slow.call('subscribe', FIRST, idOf(device, 'ab11'));
    await good.subscribe(FIRST, attribute);
    slow.socket.pause();
    let rounds = 0;
    // At most 30 MB, which is more than the system's own buffers hold.
    while (device.isSubscribed(0xab11) && rounds < 600) {
      for (let at = 0; at < 50; at++) device.notify(0xab11, new Uint8Array(512));
      device.notify(0xab01, [rounds++]);
      await nextTask();
    }
    assert.equal(device.isSubscribed(0xab11), false);
    await until(() => good.values.length === rounds);
  });

  it('ends a link on which an operation never answers, so that it holds no one up for good', async (t) => {
    const { good, connected, attribute, radio } = await shared(t, { limits: { operationTimeout: 300 } });
    radio.inject({ on: 'write', effect: 'hang' });
    let failure;
    good.write(FIRST, attribute, ONE, true).catch((error) => (failure = error));
    assert.equal((await until(() => failure)).code, 'timeout');
    assert.deepEqual(await (await connected()).read(FIRST, attribute), ONE);
  });
});
