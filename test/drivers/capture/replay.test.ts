import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { readCapture, record, replayBluetooth, ReplayDevice } from '../../../drivers/capture/index.js';
import { findModel } from '../../../drivers/capture/replay/placement.js';
import { toHex } from '../../../drivers/core/bytes.js';
import {
  CandleDriver,
  GattDriver,
  GrillDriver,
  HeartRateDriver,
  IbbqDriver,
  isSimulated,
} from '../../../drivers/index.js';
import {
  createBluetooth,
  VirtualCandle,
  VirtualDevice,
  VirtualIbbq,
  VirtualRadio,
} from '../../../drivers/virtual.js';
import { ADDRESS, btsnoop, eventsOf, fullUuid, grillFrame, Session } from '../../support/captures.js';
import { useClock } from '../../support/clock.js';
import { bytes, writesTo } from '../../support/rig.js';

const SERVICE = fullUuid('aa00');
const onRadio = (device) => createBluetooth(new VirtualRadio([device], { latency: 0 }));

/** A recording from lines such as "100 notify aa01 ff". */
function recordingOf(...lines) {
  const properties = ['read', 'write', 'notify'];
  const events = lines.flat().map((line) => line.split(' '));
  return {
    version: 1,
    services: [{ uuid: 'aa00', characteristics: ['aa01', 'aa02'].map((uuid) => ({ uuid, properties })) }],
    events: events
      .map(([time, type, uuid, value]) => ({ time: Number(time), type, service: 'aa00', uuid, value }))
      .sort((a, b) => a.time - b.time),
  };
}

const hex = (number) => number.toString(16).padStart(4, '0');
const frames = (count, start, interval) =>
  Array.from({ length: count }, (_, index) => `${start + index * interval} notify aa01 ${hex(index)}`);

async function open(bluetooth) {
  const device = await bluetooth.requestDevice({ filters: [{ services: [SERVICE] }] });
  const service = await (await device.gatt.connect()).getPrimaryService(SERVICE);
  const [first, second] = await service.getCharacteristics();
  return { device, service, first, second };
}

describe('ReplayDevice', () => {
  const clock = useClock();

  /** Subscribes to aa01. `heard` gets the time since then and the value of each frame. */
  async function play(recording, options?) {
    const replay = new ReplayDevice(recording, options);
    const { device, first, second } = await open(onRadio(replay));
    const heard = [];
    const start = Date.now();
    first.addEventListener('characteristicvaluechanged', () =>
      heard.push(`${Date.now() - start} ${toHex(first.value)}`),
    );
    await first.startNotifications();
    return {
      replay,
      device,
      first,
      heard,
      values: () => heard.map((line) => line.split(' ')[1]),
      write: (value) => second.writeValueWithResponse(bytes(value)),
      read: async () => toHex(await second.readValue()),
    };
  }

  it('streams from the first frame, at the recorded pace, only while it is subscribed to', async () => {
    const { heard, first } = await play(
      recordingOf(
        '0 read aa02 00',
        '9000 notify aa01 01',
        '9250 notify aa01 02',
        '12000 notify aa01 03',
        '20000 notify aa01 04',
      ),
    );
    await clock.tick(5000);
    assert.deepEqual(heard, ['0 01', '250 02', '3000 03']);
    await first.stopNotifications();
    assert.equal(clock.timers(), 0);
  });

  it('takes a speed, and loops', async () => {
    const { heard, device } = await play(recordingOf(frames(2, 0, 1000)), { speed: 4, loop: true });
    await clock.tick(800);
    assert.deepEqual(heard, ['0 0000', '250 0001', '500 0000', '750 0001']);
    device.gatt.disconnect();
    assert.equal(clock.timers(), 0);
  });

  it('refuses a speed or a recording that is not one', () => {
    for (const speed of [0, -1, NaN, '2'])
      assert.throws(() => new ReplayDevice(recordingOf(), { speed }), /speed must be/);
    assert.throws(() => new ReplayDevice(undefined), { code: 'malformed' });
  });

  it('gives the reads in turn, those after a write for that write, and none that it lacks', async () => {
    const { read, write, first } = await play(
      recordingOf(
        '0 read aa02 01',
        '1 read aa02 02',
        '2 write aa02 a0',
        '3 read aa02 03',
        '4 write aa02 b0',
        '5 read aa02 04',
      ),
    );
    assert.deepEqual([await read(), await read()], ['01', '02']);
    await write('b0');
    assert.deepEqual([await read(), await read()], ['04', '04']);
    await write('a0');
    assert.equal(await read(), '03');
    await assert.rejects(first.readValue(), (error) => /has no value/.test(error.cause.message));
  });

  it('answers a write with what followed it in a capture, and says nothing unasked', async () => {
    const link = new Session().connect(1);
    for (const [request, ...answers] of [
      ['a0', '01', '02'],
      ['b0', '03'],
      ['a0', '04'],
    ]) {
      link.wait(1000).write(0x20, request);
      for (const answer of answers) link.wait(30).notify(0x10, answer);
    }
    const [recording] = await readCapture(btsnoop(link.session), {
      uuids: { '0x10': 'aa00/aa01', '0x20': 'aa00/aa02' },
    });
    const { heard, write, replay } = await play(recording);
    for (const request of ['cc', 'a0', 'a0', 'b0', 'a0']) {
      await write(request);
      await clock.tick(10_000);
    }
    assert.deepEqual(heard, ['10030 01', '10060 02', '20030 04', '30030 03', '40030 04']);
    assert.equal(writesTo(replay)[0], 'aa02 cc');
  });

  it('does not take a stream for the answer to what the system wrote on connecting', async () => {
    const recording = recordingOf(frames(2, 100, 200));
    recording.services.push({ uuid: '1801', characteristics: [{ uuid: '2b29', properties: ['write'] }] });
    recording.events.unshift({ time: 0, type: 'write', service: '1801', uuid: '2b29', value: '05' });
    const { heard } = await play(recording);
    await clock.tick(1000);
    assert.deepEqual(heard, ['0 0000', '200 0001']);
  });

  it('ties a slow answer to its write', async () => {
    const { heard, write } = await play(recordingOf('0 write aa02 a0', '3000 notify aa01 01'));
    await clock.tick(5000);
    await write('a0');
    await clock.tick(5000);
    assert.deepEqual(heard, ['8000 01']);
  });

  it('sends a long history after its command, through other writes', async () => {
    const { values, write } = await play(
      recordingOf('0 write aa02 a0', frames(366, 40, 27), '7000 write aa02 ee'),
    );
    await clock.tick(20_000);
    assert.deepEqual(values(), []);
    await write('a0');
    await clock.tick(20_000);
    assert.deepEqual(
      values(),
      Array.from({ length: 366 }, (_, index) => hex(index)),
    );
  });

  it('does not interleave two answers', async () => {
    const { values, write } = await play(
      recordingOf(
        '0 write aa02 a0',
        '10 notify aa01 01',
        '90 notify aa01 02',
        '500 write aa02 b0',
        '510 notify aa01 03',
      ),
    );
    await write('a0');
    await write('b0');
    await clock.tick(1000);
    assert.deepEqual(values(), ['01', '02', '03']);
  });

  for (const [interval, count] of [
    [1000, 12],
    [50, 1000],
    [4000, 8],
  ]) {
    it(`keeps a stream of ${interval} ms whole, though the app wrote before and during it`, async () => {
      const { heard } = await play(
        recordingOf('0 write aa02 a0', frames(count, 300, interval), '6290 write aa02 b0'),
      );
      await clock.tick(60_000);
      assert.deepEqual(
        heard,
        Array.from({ length: count }, (_, index) => `${index * interval} ${hex(index)}`),
      );
    });
  }

  for (const writeInterval of [1000, 3000]) {
    it(`keeps a stream whole under a keep-alive of ${writeInterval} ms`, async () => {
      const writes = Array.from(
        { length: 20_000 / writeInterval },
        (_, index) => `${500 + index * writeInterval} write aa02 a0`,
      );
      const { values } = await play(recordingOf(frames(18, 0, 1000), writes));
      await clock.tick(30_000);
      assert.equal(values().length, 18);
    });
  }

  it('does not take the answers to a steady poll for a stream', async () => {
    const writes = Array.from({ length: 9 }, (_, index) => `${(index + 1) * 1000 - 50} write aa02 a0`);
    const { values } = await play(recordingOf(frames(10, 0, 1000), writes));
    await clock.tick(30_000);
    assert.deepEqual(values(), ['0000']);
  });

  it('picks a reply out of a stream on the same characteristic', async () => {
    const { values, write } = await play(
      recordingOf(frames(8, 0, 1000), '2800 write aa02 a0', '2850 notify aa01 ff'),
    );
    await clock.tick(10_000);
    await write('a0');
    await clock.tick(100);
    assert.deepEqual(values(), [...Array.from({ length: 8 }, (_, index) => hex(index)), 'ff']);
  });

  it('starts again on each connection, and drops the answers that were due', async () => {
    const { device, read, write } = await play(
      recordingOf('0 read aa02 01', '1 read aa02 02', '2 write aa02 a0', '900 notify aa01 03'),
    );
    await read();
    await write('a0');
    device.gatt.disconnect();
    assert.equal(clock.timers(), 0);
    const service = await (await device.gatt.connect()).getPrimaryService(SERVICE);
    assert.equal(toHex(await (await service.getCharacteristic(0xaa02)).readValue()), '01');
  });
});

describe('a replay under an ordinary driver', () => {
  const clock = useClock();

  async function stateOf(DriverClass, bluetooth, options?) {
    const driver = new DriverClass({ bluetooth, ...options });
    await clock.settle(driver.connect());
    await clock.tick(1500);
    const { state } = driver;
    assert.equal(isSimulated(driver), true);
    await clock.settle(driver.disconnect());
    return state;
  }

  /** It has no name, no advertisement and no discovery. */
  async function bare(uuids, use) {
    const [recording] = await readCapture(btsnoop(use(new Session().connect(1)).session), { uuids });
    return recording;
  }

  it('plays the stored recording of version 1', async () => {
    const recording = JSON.parse(readFileSync('test/drivers/capture/recording-v1.json', 'utf8'));
    assert.equal((await stateOf(GrillDriver, onRadio(new ReplayDevice(recording)))).probes[0], 22);
  });

  it('finds the service of a standard or conventionally numbered characteristic by itself', async () => {
    const grill = await bare({ '0x14': 'ffb2' }, (link) => link.notify(0x14, grillFrame(63.5)));
    assert.equal((await stateOf(GrillDriver, onRadio(new ReplayDevice(grill)))).probes[0], 63.5);
    const strap = await bare({ '0x14': '2a37' }, (link) => link.notify(0x14, '0048'));
    assert.equal((await stateOf(HeartRateDriver, onRadio(new ReplayDevice(strap)))).bpm, 72);
  });

  it('serves a driver that wants a name, and a characteristic that had no traffic', async () => {
    const recording = await bare({ '0x10': 'fff2', '0x20': 'fff4', '0x30': 'fff5' }, (link) =>
      link.writeCommand(0x30, '0b0100000000').wait(500).notify(0x20, 'd200f6ff'),
    );
    assert.deepEqual((await stateOf(IbbqDriver, replayBluetooth(recording))).probes, [21, null]);
    const device = new ReplayDevice(recording, { like: new VirtualIbbq() });
    assert.deepEqual((await stateOf(IbbqDriver, onRadio(device))).probes, [21, null]);
  });

  it('does not take a device for a model with which it shares only a battery', () => {
    const sharing = (uuid) => ({ services: [{ characteristics: [{ uuid: fullUuid(uuid) }] }] });
    const candle = new VirtualCandle();
    assert.equal(findModel(sharing('2a19'), [candle]), undefined);
    assert.equal(findModel(sharing('fffc'), [candle]), candle);
  });

  it('puts a characteristic in the service that the driver asks for', async () => {
    const recording = await bare({ '0x10': 'fffc' }, (link) => link.read(0x10, '000000ff'));
    assert.equal((await stateOf(CandleDriver, replayBluetooth(recording))).color, '#0000ff');
  });

  it('shows every recorded service to a driver that names none', async () => {
    const link = new Session().connect(1, ADDRESS).notify(4, '01').discover();
    const [recording] = await readCapture(btsnoop(link.session));
    const { services } = await stateOf(GattDriver, replayBluetooth(recording));
    assert.deepEqual(
      services.map(({ uuid }) => uuid.slice(4, 8)),
      ['1800', 'ffb0', '0000'],
    );
  });

  describe('record', () => {
    it('records a driver’s session, which then replays', async () => {
      const recorder = record(onRadio(new VirtualIbbq({ probes: [40.5, 18] })));
      assert.deepEqual(recorder.recordings(), []);
      const live = await stateOf(IbbqDriver, recorder.bluetooth);
      const [recording] = await readCapture(JSON.stringify(recorder.recordings()));
      assert.deepEqual([recording.name, recording.events[0].time], ['iBBQ', 0]);
      const replayed = await stateOf(IbbqDriver, replayBluetooth(recording));
      assert.deepEqual([replayed.probes.slice(0, 2), replayed.battery], [[40.5, 18], live.battery]);
      assert.equal(typeof live.battery, 'number');
    });

    it('keeps one recording and one table across a lost link', async () => {
      const recorder = record(onRadio(new VirtualCandle()));
      const driver = new CandleDriver({ bluetooth: recorder.bluetooth });
      await clock.settle(driver.connect());
      const [before] = recorder.recordings();
      recorder.bluetooth.radio.drop();
      await clock.settle(driver.setColor('#00ff00'));
      const [after, ...others] = recorder.recordings();
      assert.deepEqual([after.services, others], [before.services, []]);
      assert.ok(eventsOf(after).includes('write fffc 0000ff00'));
      await clock.settle(driver.disconnect());
    });

    it('follows a page that goes on through an event’s target, and whose reads overlap', async () => {
      const recorder = record(onRadio(new ReplayDevice(recordingOf('0 read aa01 07'))));
      const { device, first } = await open(recorder.bluetooth);
      await Promise.allSettled([first.readValue(), first.readValue()]);
      assert.deepEqual(eventsOf(recorder.recordings()[0]), ['read aa01 07']);

      const targets = [];
      const note = ({ target }) => targets.push(target === device);
      device.addEventListener('gattserverdisconnected', note);
      recorder.bluetooth.radio.drop();
      device.removeEventListener('gattserverdisconnected', note);
      await device.gatt.connect();
      recorder.bluetooth.radio.drop();
      assert.deepEqual(targets, [true]);
    });

    it('tells reads from notifications, puts a write before its answer, and leaves out one that failed', async () => {
      const properties = ['read', 'write', 'notify'];
      function write([byte]) {
        if (byte === 0xee) throw new Error('Refused');
        device.notify(0xaa01, [byte + 1]);
      }
      const characteristics = [
        { uuid: 0xaa01, properties, value: [1], write },
        { uuid: 0xaa01, properties, value: [9] },
      ];
      const device = new VirtualDevice({
        advertisement: { services: [0xaa00] },
        services: [{ uuid: 0xaa00, characteristics }],
      });
      const recorder = record(onRadio(device));
      const { device: chosen, service, first, second } = await open(recorder.bluetooth);
      assert.equal(await first.startNotifications(), first);
      assert.ok(first.service === service && service.device === chosen && chosen.gatt.device === chosen);
      await first.readValue();
      await first.writeValue(bytes('02'));
      await assert.rejects(first.writeValue(bytes('ee')));
      await second.readValue();
      const [recording] = recorder.recordings();
      assert.deepEqual(eventsOf(recording), [
        'read aa01 01',
        'write aa01 02',
        'notify aa01 03',
        'read aa01 09',
      ]);
      assert.equal(recording.events[3].instance, 1);
    });
  });
});
