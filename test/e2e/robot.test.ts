import assert from 'node:assert/strict';
import { after, afterEach, before, describe, it } from 'node:test';
import { VirtualRobot } from '../../drivers/virtual.js';
import { chooseFirst, emulate } from '../support/emulation.js';
import { hide, launchThrottlingChrome, untilThrottled, waitInPage } from '../support/hidden-page.js';
import { open, pressButton, SCRIPT_TAG, serve, waitForText } from '../support/site.js';

const body = (attributes) =>
  `${SCRIPT_TAG}<ble-device type="robot" ${attributes}><ble-connect></ble-connect><ble-battery></ble-battery><robot-pad></robot-pad></ble-device>`;

const POLICIES = {
  'a content security policy': "default-src 'self'",
  'Trusted Types': "default-src 'self'; worker-src blob:; require-trusted-types-for 'script'",
};

describe('the robot, from the built package', () => {
  let browser, site, page;
  before(async () => ([browser, site] = await Promise.all([launchThrottlingChrome(), serve()])));
  afterEach(() => page.close());
  after(async () => {
    site.close();
    await browser.close();
  });

  const untilMove = (move) =>
    waitInPage(page, (move) => document.querySelector('ble-device').driver.state.move === move, move);
  const clockRequests = () => site.requests.filter((url) => url.includes('worker-clock'));

  async function press(name) {
    await pressButton(page, name);
    await untilMove(name.toLowerCase());
  }

  async function simulated(policy?) {
    site.requests.length = 0;
    page = await open(browser, site.page(body('simulate'), policy && { 'content-security-policy': policy }));
    await pressButton(page, 'Connect');
    await waitForText(page, 'ble-connect', 'Disconnect');
    await page.evaluate(() => {
      const { driver, simulator } = document.querySelector('ble-device');
      // The virtual link's latency is a page timer, which would be throttled where a radio is not.
      simulator.latency = 0;
      Object.assign(window, { driver, robot: simulator.devices[0], violations: [] });
      addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective));
    });
  }

  /** Counts frames by the ticks of a throttled timer. On such a timer, a move would send one for each. */
  async function assertOutrunsThrottledTimers() {
    await untilThrottled(page);
    const frames = await page.evaluate(async () => {
      const before = robot.writes.length;
      for (let tick = 0; tick < 3; tick++) await new Promise((resolve) => setTimeout(resolve, 20));
      return robot.writes.length - before;
    });
    assert.ok(frames > 12, `${frames} frames in three ticks`);
  }

  for (const firmware of ['feather', 'nano', 'espruino']) {
    it(`sends the ${firmware} firmware its bytes through Chromium’s own Web Bluetooth`, async (test) => {
      const emulation = await emulate(browser, new VirtualRobot({ firmware }));
      test.after(emulation.stop);
      const sent = () => emulation.operations.filter((operation) => operation.includes(' 520'));
      page = await open(browser, site.page(body('')));
      await chooseFirst(page, () => pressButton(page, 'Connect'));
      await waitForText(page, 'ble-connect', 'Disconnect');
      await waitForText(page, 'ble-battery', '76%');
      for (const name of ['Stand', 'Spread', 'Rest', 'Dance']) await press(name);
      await pressButton(page, 'Disconnect');
      await waitInPage(page, () => document.querySelector('ble-device').driver.state.servos.leftLeg === 0);
      assert.deepEqual(
        [...sent().slice(0, 4), sent().at(-1)],
        ['5a5a5a5a', '6e5e5646', '00000000', '5c5c5c5c', '00000000'].map(
          (hex) => `write-with-response 5200 ${hex}`,
        ),
      );
      assert.deepEqual(page.errors, []);
    });
  }

  it('runs the example page', async () => {
    page = await open(browser, `${site.origin}/stories/examples/robot.html`);
    await pressButton(page, 'Connect');
    await waitForText(page, 'ble-connect', 'Disconnect');
    await press('Spread');
    await waitForText(page, 'robot-pad', '110°');
    assert.deepEqual(page.errors, []);
  });

  it('dances on in a hidden, throttled tab, on a worker that lasts only as long as the move', async () => {
    await simulated();
    await press('Dance');
    await waitInPage(page, () => robot.writes.length > 5);
    assert.deepEqual(clockRequests(), []);
    const show = await hide(page);
    await assertOutrunsThrottledTimers();
    assert.equal(page.workers().length, 1);
    await show();
    const shownAt = await page.evaluate(() => robot.writes.length);
    await waitInPage(page, (count) => robot.writes.length > count + 5, shownAt);
    const ended = new Promise((resolve) => page.once('workerdestroyed', resolve));
    await press('Stand');
    await ended;
    assert.deepEqual(page.errors, []);
  });

  it('keeps time for a move that begins in a hidden tab', async () => {
    await simulated();
    const show = await hide(page);
    await page.evaluate(() => driver.play('dance'));
    await assertOutrunsThrottledTimers();
    await show();
  });

  it('ends a drag when the tab hides', async () => {
    await simulated();
    await (await page.$('robot-pad >>> [part=surface]')).hover();
    await page.mouse.down();
    await waitInPage(page, () => robot.writes.length);
    await (
      await hide(page)
    )();
    const box = await (await page.$('robot-pad >>> [part=surface]')).boundingBox();
    await page.mouse.move(box.x + 5, box.y + 5);
    await page.mouse.up();
    assert.equal(
      await page.evaluate(() => driver.stop().then(() => driver.state.servos.leftFoot > 80)),
      true,
    );
  });

  for (const [name, policy] of Object.entries(POLICIES)) {
    it(`under ${name}, raises no violation while visible and rests when hidden`, async () => {
      await simulated(policy);
      await press('Dance');
      await waitInPage(page, () => robot.writes.length > 5);
      assert.deepEqual([await page.evaluate(() => violations), page.errors], [[], []]);
      const show = await hide(page);
      await untilMove('rest');
      await page.evaluate(() => driver.play('shimmy'));
      await untilMove('rest');
      assert.deepEqual(await page.evaluate(() => [...robot.writes.at(-1).value]), [0, 0, 0, 0]);
      await show();
      await press('Dance');
      const count = await page.evaluate(() => robot.writes.length);
      await waitInPage(page, (count) => robot.writes.length > count + 5, count);
    });
  }
});
