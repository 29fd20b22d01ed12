import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchChrome, open, pressButton, SCRIPT_TAG, serve, waitForText } from '../support/site.js';

const CDN = '/node_modules/ble-elements/dist/cdn';

describe('the drivers and the virtual radio by script tag, beside the elements', () => {
  let browser, site;
  before(async () => ([browser, site] = await Promise.all([launchChrome(), serve()])));
  after(async () => {
    site.close();
    await browser.close();
  });

  async function openPage(t, body, script = '') {
    const imports = `import * as drivers from '${CDN}/drivers.js'; import * as virtual from '${CDN}/virtual.js';`;
    const page = await open(
      browser,
      site.page(`${SCRIPT_TAG}${body}<script type="module">${imports}${script}</script>`),
    );
    t.after(async () => {
      await page.close();
      assert.deepEqual(page.errors, []);
    });
    return page;
  }

  it('export what their entry points do', async (t) => {
    const page = await openPage(t, `<script src="${CDN}/virtual.global.js"></script>`);
    const exportsOf = (file) => page.evaluate(`import('${CDN}/${file}').then(Object.keys)`);
    const [drivers, virtual] = [
      await import('../../drivers/index.js'),
      await import('../../drivers/virtual.js'),
    ];
    assert.deepEqual(await exportsOf('drivers.js'), Object.keys(drivers).sort());
    assert.deepEqual(await exportsOf('virtual.js'), Object.keys(virtual).sort());
    assert.deepEqual(await page.evaluate('Object.keys(bleElements).sort()'), Object.keys(virtual).sort());
  });

  it('register a type for the elements, which know when its value is stale', async (t) => {
    const page = await openPage(
      t,
      `<ble-device type="smoker" simulate><ble-connect></ble-connect><ble-value field="probes.0"></ble-value></ble-device>`,
      `const simulate = () => new virtual.VirtualGrill({ probes: [41.5], interval: 0 });
      drivers.registerDeviceType('smoker', () => drivers.GrillDriver, simulate);`,
    );
    await pressButton(page, 'Connect');
    await waitForText(page, 'ble-value', '41.5');
    await page.waitForSelector('ble-value:not(:state(stale))');
    // A refused frame is known only to the driver's own record of reports.
    await page.evaluate(
      `document.querySelector('ble-device').simulator.devices[0].notify(0xffb2, [0x55, 0, 1])`,
    );
    await page.waitForSelector('ble-value:state(stale)');
    await waitForText(page, 'ble-value', '55 00 01');
  });

  it('replace the browser’s own Bluetooth, for elements that say it is simulated or off, and put it back', async (t) => {
    const page = await openPage(
      t,
      `<script src="${CDN}/virtual.global.js"></script>
      <script>
        const own = [navigator.bluetooth, BluetoothUUID];
        const radio = new bleElements.VirtualRadio([new bleElements.VirtualCandle()]);
        const undo = bleElements.installBluetooth(bleElements.createBluetooth(radio));
        radio.powered = false;
        addEventListener('ble-error', ({ detail }) => (window.code = detail.error.code));
      </script>
      <ble-device type="candle"><ble-connect></ble-connect><candle-color-picker></candle-color-picker></ble-device>`,
      `window.malformed = new drivers.BleError('malformed');`,
    );
    await waitForText(page, 'ble-connect', 'Bluetooth is off');
    assert.equal(await page.evaluate('navigator.bluetooth.getAvailability()'), true);
    await page.evaluate('radio.powered = true');
    await pressButton(page, 'Connect');
    await page.waitForSelector('ble-connect:state(connected):state(simulated)');

    // The error is of one copy, the radio of another, and the driver of a third.
    await page.evaluate(`void radio.inject({ on: 'write', effect: 'fail', error: malformed })`);
    await pressButton(page, 'Red');
    assert.equal(await (await page.waitForFunction('window.code')).jsonValue(), 'malformed');

    await page.evaluate('undo()');
    assert.equal(await page.evaluate('navigator.bluetooth === own[0] && BluetoothUUID === own[1]'), true);
  });
});
