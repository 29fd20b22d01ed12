import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-device/define.js';
import { eventually, part, textOf } from '../support/browser.js';
import { replace, restoreAll, setHidden } from '../support/replace.js';
import { fakeDriver } from '../support/rig.js';

describe('<ble-device keep-awake>', () => {
  let held, requests;

  beforeEach(() => {
    held = new Set();
    requests = 0;
    async function request() {
      requests++;
      const lock = new EventTarget();
      lock.release = async () => held.delete(lock) && lock.dispatchEvent(new Event('release'));
      held.add(lock);
      return lock;
    }
    replace(navigator, 'wakeLock', { request });
  });
  afterEach(restoreAll);

  async function mount(status, keepAwake = '') {
    const driver = fakeDriver({ status });
    const device = await fixture(html`<ble-device keep-awake=${keepAwake} .driver=${driver}></ble-device>`);
    return { device, driver };
  }

  it('holds one lock while connected or reconnecting', async () => {
    const { device, driver } = await mount('disconnected');
    const counts = [];
    for (const status of ['connecting', 'connected', 'reconnecting', 'connected', 'disconnected']) {
      driver.set({ status });
      await device.updateComplete;
      counts.push(held.size);
    }
    expect([counts, requests]).to.eql([[0, 1, 1, 1, 0], 1]);
  });

  it('takes it again when the page returns', async () => {
    const { device } = await mount('connected');
    setHidden(true);
    expect(held.size).to.equal(0);
    setHidden(false);
    await device.updateComplete;
    expect([held.size, requests, part(device, 'error')]).to.eql([1, 2, null]);
  });

  for (const [how, end] of Object.entries({
    removal: (device) => device.remove(),
    'losing the attribute': (device) => device.removeAttribute('keep-awake'),
    'another driver': (device) => (device.driver = fakeDriver({ status: 'disconnected' })),
  })) {
    it(`lets go on ${how}`, async () => {
      const { device } = await mount('connected');
      expect(held.size).to.equal(1);
      end(device);
      await eventually(() => held.size === 0);
    });
  }

  it('lets go of a lock that comes too late', async () => {
    const { device, driver } = await mount('disconnected');
    driver.set({ status: 'connected' });
    driver.set({ status: 'disconnected' });
    await device.updateComplete;
    expect([requests, held.size]).to.eql([1, 0]);
  });

  it('is off for "false"', async () => {
    await mount('connected', 'false');
    expect(requests).to.equal(0);
  });

  it('says so in a browser with no wake lock', async () => {
    replace(navigator, 'wakeLock', undefined);
    const { device } = await mount('connected');
    await eventually(() => /not keep the screen on/.test(textOf(part(device, 'error'))));
  });
});
