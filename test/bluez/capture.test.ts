import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readCapture, replayBluetooth, ReplayDevice } from '../../drivers/capture/index.js';
import { GrillDriver } from '../../drivers/index.js';
import { createBluetooth } from '../../drivers/radios/bluez/index.js';
import { VirtualGrill } from '../../drivers/virtual.js';
import { eventually, PATIENCE, PATIENT_DRIVER, useRig } from './rig.js';

/** Connects a driver, and gives the list to which it adds each new temperature of the first probe. */
async function watchGrill(t, bluetooth) {
  const driver = new GrillDriver({ bluetooth, ...PATIENT_DRIVER });
  t.after(() => driver.disconnect());
  const temperatures = [];
  driver.subscribe(({ probes: [first] }) => {
    if (typeof first === 'number' && first !== temperatures.at(-1)) temperatures.push(first);
  });
  await driver.connect();
  return { driver, temperatures };
}

describe('a capture that btmon made', () => {
  const rig = useRig();
  const realBluetooth = () => createBluetooth(rig.radio(), { scanTimeout: PATIENCE });
  const TEMPERATURES = [21.5, 48.2, 63.9, -4.1];

  it('replays the temperatures that the grill sent, in memory and on the air', async (t) => {
    const stopMonitor = await rig.startMonitor();
    const grill = new VirtualGrill({ probes: [TEMPERATURES[0]] });
    await rig.publish(grill);
    const live = await watchGrill(t, realBluetooth());
    for (const celsius of TEMPERATURES) {
      grill.setProbe(1, celsius);
      await eventually(() => live.temperatures.at(-1) === celsius);
    }
    await live.driver.disconnect();
    await eventually(() => !grill.connected);
    const recordings = await readCapture(await stopMonitor());

    assert.deepEqual(live.temperatures, TEMPERATURES);
    assert.equal(recordings.length, 1);
    const [recording] = recordings;
    assert.deepEqual([recording.name, recording.warnings], ['Grill BT5.0', undefined]);

    const replayed = await watchGrill(t, replayBluetooth(recording, { speed: 10 }));
    await eventually(() => replayed.temperatures.length === TEMPERATURES.length);
    assert.deepEqual(replayed.temperatures, TEMPERATURES);

    await rig.reset();
    await rig.publish(new ReplayDevice(recording));
    const onAir = await watchGrill(t, realBluetooth());
    await eventually(() => onAir.temperatures.at(-1) === TEMPERATURES.at(-1));
    assert.deepEqual(onAir.temperatures, TEMPERATURES);
    await onAir.driver.disconnect();
  });
});
