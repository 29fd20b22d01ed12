import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import * as assignedNumbers from '../../drivers/standard/assigned-numbers.js';
import { BluetoothUUID, VirtualDevice } from '../../drivers/virtual.js';
import { chooseFirst, emulate } from '../support/emulation.js';
import { CONTRACT_DEVICE, CONTRACT_REQUEST, contractTests, runCase } from '../support/radio-contract.js';
import { writesTo } from '../support/rig.js';
import { launchChrome, open, serve } from '../support/site.js';

/** `getDevices()` and `forget()` are behind these. */
const FLAGS = [
  '--enable-experimental-web-platform-features',
  '--enable-features=WebBluetoothNewPermissionsBackend',
];

/** What each function of a `BluetoothUUID` gives for each value. It also runs in the page. */
const answersOf = (uuids, values) =>
  ['getService', 'getCharacteristic', 'getDescriptor', 'canonicalUUID'].flatMap((method) =>
    [...values, undefined, NaN, Infinity].map((value) => {
      try {
        return `${method}(${value}) ${uuids[method](value)}`;
      } catch (error) {
        return `${method}(${value}) ${error.name}`;
      }
    }),
  );

describe('the radio contract, on Chromium’s own Web Bluetooth', () => {
  const virtual = new VirtualDevice(CONTRACT_DEVICE);
  let browser, site, page;

  before(async () => {
    [browser, site] = await Promise.all([launchChrome({ args: FLAGS }), serve()]);
    const emulation = await emulate(browser, virtual);
    page = await open(browser, site.page(''));
    await page.exposeFunction('drop', emulation.drop);
    await page.exposeFunction('removeAttribute', emulation.remove);
    await page.exposeFunction('setPowered', emulation.setPowered);
    await page.exposeFunction('openChooser', () => {
      // Evaluating counts as the click that a chooser needs.
      const request = () =>
        page.evaluate(
          'navigator.bluetooth.requestDevice(nextRequest).then((chosen) => void (window.chosen = chosen))',
        );
      return chooseFirst(page, request);
    });
    await page.exposeFunction('writes', () => writesTo(virtual));
    // The TypeScript loader wraps functions in this, and they are sent to the page as source.
    await page.evaluate('globalThis.__name = (fn) => fn');
    await page.evaluate(`window.peripheral = {
      drop, writes, setPowered, remove: removeAttribute, restore: drop,
      async choose(request) {
        window.nextRequest = request;
        await openChooser();
        return chosen;
      },
    }`);
    await chooseFirst(page, () =>
      page.evaluate(
        async (request) => void (window.device = await navigator.bluetooth.requestDevice(request)),
        CONTRACT_REQUEST,
      ),
    );
  });

  after(async () => {
    site.close();
    await browser.close();
  });

  it('has the same BluetoothUUID', async () => {
    const names = Object.values(assignedNumbers).flatMap((list) => list.split(/\s+/));
    const full = '0000180d-0000-1000-8000-00805f9b34fb';
    const others = [
      0,
      0x180d,
      0xdeadbeef,
      0xadeadbeef,
      -1,
      1.5,
      '0x180d',
      '',
      ' heart_rate',
      'Heart_Rate',
      null,
      true,
    ];
    const values = [...names, ...others, full, full.toUpperCase()];
    const theirs = new Set(await page.evaluate(`(${answersOf})(BluetoothUUID, ${JSON.stringify(values)})`));
    assert.deepEqual(
      answersOf(BluetoothUUID, values).filter((answer) => !theirs.has(answer)),
      // An older spelling, which is kept.
      ['getCharacteristic(local_east_coordinate.xml) 00002ab1-0000-1000-8000-00805f9b34fb'],
    );
  });

  contractTests(
    (run) => {
      virtual.writes.length = 0;
      return page.evaluate(`(${runCase})(${run}, navigator.bluetooth, device, peripheral)`);
    },
    // Chromium leaves these to each system's backend, which the emulation replaces. The BlueZ tests cover them.
    ['notify', 'refuse'],
  );
});
