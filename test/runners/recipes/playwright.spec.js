import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';

const kit = readFileSync('node_modules/ble-elements/dist/cdn/virtual.global.js', 'utf8');

function install() {
  const { createBluetooth, installBluetooth, VirtualHeartRate, VirtualRadio } = window.bleElements;
  window.radio = new VirtualRadio([new VirtualHeartRate()]);
  installBluetooth(createBluetooth(window.radio));
}

test('shows the pulse, and the link dropping', async ({ page }) => {
  // One script, since Playwright does not promise the order of two.
  await page.addInitScript(`${kit}\n(${install})();`);
  await page.goto('/');
  await page.getByRole('button', { name: 'Connect' }).click();
  await expect(page.getByRole('status')).toHaveText(/\d+ bpm/);
  await page.evaluate(() => window.radio.drop());
  await expect(page.getByRole('status')).toHaveText('Disconnected');
});
