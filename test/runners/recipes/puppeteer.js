import { readFileSync } from 'node:fs';

const kit = readFileSync('node_modules/ble-elements/dist/cdn/virtual.global.js', 'utf8');

export async function testPulse(page, url) {
  await page.evaluateOnNewDocument(kit);
  await page.evaluateOnNewDocument(() => {
    const { createBluetooth, installBluetooth, VirtualHeartRate, VirtualRadio } = window.bleElements;
    window.radio = new VirtualRadio([new VirtualHeartRate()]);
    installBluetooth(createBluetooth(window.radio));
  });
  await page.goto(url);
  await page.locator('button').click();
  await page.waitForSelector('output::-p-text(bpm)');
  await page.evaluate(() => window.radio.drop());
  await page.waitForSelector('output::-p-text(Disconnected)');
}
