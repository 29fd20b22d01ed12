import { createBluetooth, installBluetooth, VirtualHeartRate, VirtualRadio } from 'ble-elements/virtual';
import { expect, onTestFinished, test } from 'vitest';
import { watchPulse } from './pulse.js';

test('hears the pulse, and the link dropping', async () => {
  const radio = new VirtualRadio([new VirtualHeartRate()]);
  onTestFinished(installBluetooth(createBluetooth(radio)));

  const heard = [];
  await watchPulse((bpm) => heard.push(bpm));
  radio.devices[0].notify('heart_rate_measurement', [0, 150]);
  await expect.poll(() => heard).toContain(150);
  radio.drop();
  expect(heard.at(-1)).toBeUndefined();
});
