import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { VirtualDevice, VirtualRadio } from '../../../drivers/virtual.js';
import { useClock } from '../../support/clock.js';

function setUp() {
  const radio = new VirtualRadio([], { latency: 0 });
  const device = new VirtualDevice({ name: 'Lamp' });
  const events = [];
  const id = radio.add(device);
  radio.listen((event) => events.push(event));
  return { radio, device, id, events, known: async () => (await radio.adapter.devices())[0] };
}

describe('the virtual radio’s adapter', () => {
  const clock = useClock();

  it('is discoverable until its timeout, or until it is switched off', async () => {
    const { radio, events } = setUp();
    await radio.adapter.configure({ discoverable: true, discoverableTimeout: 5000 });
    await clock.tick(5000);
    assert.deepEqual(
      events.map(({ adapter }) => adapter.discoverable),
      [true, false],
    );
    await radio.adapter.configure({ discoverable: true });
    await radio.adapter.configure({ powered: false });
    assert.deepEqual([(await radio.adapter.info()).discoverable, await radio.available()], [false, false]);
    await assert.rejects(radio.adapter.configure({ discoverable: true }), { code: 'no-adapter' });
  });

  it('changes nothing if one setting is refused', async () => {
    const { radio } = setUp();
    await assert.rejects(radio.adapter.configure({ powered: false, name: 'é'.repeat(125) }), {
      code: 'invalid-value',
    });
    assert.equal(radio.powered, true);
  });

  it('reports a link as it comes and goes, and restores a name', async () => {
    const { radio, id, events, known } = setUp();
    await radio.adapter.configureDevice(id, { alias: 'Desk' });
    await radio.connect(id);
    radio.drop();
    assert.deepEqual(
      events.flatMap(({ info }) => (info ? `${info.alias} ${info.connected}` : [])),
      ['Desk false', 'Desk true', 'Desk false'],
    );
    await radio.adapter.configureDevice(id, { alias: '' });
    assert.equal((await known()).alias, 'Lamp');
  });

  it('drops, refuses and does not hear a blocked device', async () => {
    const { radio, id, device, events } = setUp();
    await radio.connect(id);
    await radio.adapter.configureDevice(id, { blocked: true });
    (await radio.scan())();
    assert.deepEqual([device.connected, events.some(({ type }) => type === 'advertisement')], [false, false]);
    await assert.rejects(radio.connect(id), /blocked/);
  });

  it('forgets a removed device and its pairing, until a scan hears it', async () => {
    const { radio, id, known } = setUp();
    await radio.adapter.configureDevice(id, { trusted: true });
    await radio.adapter.removeDevice(id);
    assert.equal(await known(), undefined);
    await assert.rejects(radio.pairing.pair(id), { code: 'not-found' });
    (await radio.scan())();
    assert.deepEqual([(await known()).paired, (await known()).trusted], [false, false]);
  });

  it('cancels a pairing that waits for a person', async () => {
    const { radio, id, known } = setUp();
    radio.setConditions({ paired: false });
    const pairing = radio.pairing.pair(id, () => new Promise(() => {}));
    await radio.pairing.cancel(id);
    await assert.rejects(pairing, { code: 'cancelled' });
    await radio.pairing.pair(id);
    assert.equal((await known()).paired, true);
  });
});
