import { expect, fixture, html } from '@open-wc/testing';
import '../../components/probe-gauge/define.js';
import { click, control, eventually, part, textOf } from '../support/browser.js';
import { replace, restoreAll, setHidden } from '../support/replace.js';
import { fakeDriver } from '../support/rig.js';

/** Stands in for the browser's notifications, and gives those that are showing. */
function fakeNotifications(permission, { needsWorker = false } = {}) {
  const showing = new Set();
  class FakeNotification {
    static permission = permission;
    static async requestPermission() {
      if (navigator.userActivation.isActive) FakeNotification.permission = 'granted';
    }
    constructor(title, { body }) {
      if (needsWorker) throw new TypeError('Illegal constructor.');
      this.text = `${title}: ${body}`;
      showing.add(this);
      queueMicrotask(() => this.onshow?.());
    }
    close() {
      showing.delete(this);
    }
  }
  replace(window, 'Notification', FakeNotification);
  return () => [...showing].map(({ text }) => text);
}

async function mount() {
  const driver = fakeDriver({ probes: [20], updatedAt: Date.now() });
  const gauge = await fixture(
    html`<probe-gauge notify label="Roast" target="63" .driver=${driver}></probe-gauge>`,
  );
  return { gauge, send: (celsius) => driver.set({ probes: [celsius], updatedAt: Date.now() }) };
}

const says = (gauge, pattern) => eventually(() => pattern.test(textOf(part(gauge, 'error'))));

describe('<probe-gauge notify>', () => {
  afterEach(restoreAll);

  it('asks from a click, once for all gauges', async () => {
    fakeNotifications('default');
    const [first, second] = [await mount(), await mount()];
    expect(Notification.permission).to.equal('default');
    await click(control(first.gauge, 'Notify me'));
    await eventually(() => !control(first.gauge, 'Notify me') && !control(second.gauge, 'Notify me'));
    expect(Notification.permission).to.equal('granted');
  });

  it('notifies only while hidden, and withdraws what has been acknowledged', async () => {
    const showing = fakeNotifications('granted');
    const { gauge, send } = await mount();
    send(70);
    send(20);
    expect(showing()).to.eql([]);
    setHidden(true);
    send(70);
    expect(showing()).to.eql(['Target reached: Roast']);
    gauge.acknowledge();
    await eventually(() => showing().length === 0);
  });

  it('uses the page’s service worker where it must', async () => {
    fakeNotifications('granted', { needsWorker: true });
    const titles = [];
    const registration = { active: {}, showNotification: async (title) => titles.push(title) };
    replace(navigator.serviceWorker, 'getRegistration', async () => registration);
    const { gauge, send } = await mount();
    setHidden(true);
    send(70);
    await eventually(() => titles.length > 0);
    expect([titles, part(gauge, 'error')]).to.eql([['Target reached'], null]);
  });

  it('withdraws the worker’s notification of an alarm that it did not raise itself', async () => {
    fakeNotifications('default', { needsWorker: true });
    const closed = [];
    const getNotifications = async ({ tag }) => [{ close: () => closed.push(tag) }];
    replace(navigator.serviceWorker, 'getRegistration', async () => ({ active: {}, getNotifications }));
    const { gauge, send } = await mount();
    await eventually(() => control(gauge, 'Notify me'));
    send(70);
    gauge.acknowledge();
    await eventually(() => closed.length > 0);
    expect(closed).to.eql(['ble-elements:Roast:1:target']);
  });

  it('says so when it is blocked', async () => {
    fakeNotifications('denied');
    await says((await mount()).gauge, /are blocked/);
  });

  it('says so at once on a phone whose page has no service worker', async () => {
    fakeNotifications('default', { needsWorker: true });
    replace(navigator, 'userAgent', 'Mozilla/5.0 (Linux; Android 14)');
    const { gauge } = await mount();
    await says(gauge, /cannot show notifications/);
    expect(control(gauge, 'Notify me')).to.equal(undefined);
  });

  it('says so when a notification has failed, and shows the alarm', async () => {
    fakeNotifications('granted', { needsWorker: true });
    const { gauge, send } = await mount();
    setHidden(true);
    send(70);
    await says(gauge, /cannot show notifications/);
    expect(gauge.matches(':state(alarm)')).to.equal(true);
  });
});
