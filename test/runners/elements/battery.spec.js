import 'ble-elements';
import { expect, test } from 'vitest';

test('shows the battery', async () => {
  document.body.innerHTML = '<ble-device type="candle" simulate><ble-battery></ble-battery></ble-device>';
  const device = document.querySelector('ble-device');
  await device.updateComplete;
  await device.driver.connect();

  device.simulator.devices[0].battery = 15;
  await expect.poll(() => document.querySelector('ble-battery').shadowRoot.textContent).toContain('15%');
  await device.driver.disconnect();
});
