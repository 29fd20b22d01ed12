import { after, before, describe } from 'node:test';
import { VirtualDevice } from '../../drivers/virtual.js';
import { chooseFirst, emulate } from '../support/emulation.js';
import { CONTRACT_DEVICE, CONTRACT_REQUEST, contractTests, runCase } from '../support/radio-contract.js';
import { writesTo } from '../support/rig.js';
import { launchChrome, open, serve } from '../support/site.js';

describe('the radio contract, on Chromium’s own Web Bluetooth', () => {
  const virtual = new VirtualDevice(CONTRACT_DEVICE);
  let browser, site, page;

  before(async () => {
    [browser, site] = await Promise.all([launchChrome(), serve()]);
    const emulation = await emulate(browser, virtual);
    page = await open(browser, site.page(''));
    await page.exposeFunction('drop', emulation.drop);
    await page.exposeFunction('writes', () => writesTo(virtual));
    // The TypeScript loader wraps functions in this, and they are sent to the page as source.
    await page.evaluate('globalThis.__name = (fn) => fn');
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

  contractTests(
    (run) => {
      virtual.writes.length = 0;
      return page.evaluate(`(${runCase})(${run}, navigator.bluetooth, device, { drop, writes })`);
    },
    // Chromium leaves these to each system's backend, which the emulation replaces. The BlueZ tests cover them.
    ['notify', 'refuse'],
  );
});
