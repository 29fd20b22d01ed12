import { expect, nextFrame } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import '../../components/ble-button/define.js';
import { Driver } from '../../drivers/core/driver.js';
import {
  board,
  BoardDriver,
  innerControl,
  isEnabled,
  lineDriver,
  mountOn,
  received,
  slowWrites,
  useBoard,
} from '../support/board.js';
import {
  click,
  eventually,
  isFirefox,
  mouse,
  part,
  press,
  record,
  swipe,
  textOf,
  touch,
} from '../support/browser.js';
import { replace, restoreAll } from '../support/replace.js';
import { connectedRig } from '../support/rig.js';

const BEEP = '<ble-button characteristic="aa01">Beep</ble-button>';
const DRIVE = '<ble-button characteristic="aa01" value="1" release="0">Drive</ble-button>';

const gets = (device, ...writes) =>
  eventually(() => received(device).join() === writes.join()).catch(() =>
    expect(received(device)).to.eql(writes),
  );

/** Resolves when all that was queued before it has run. */
const drained = (driver) => driver.describe('aa01');

class PlainDriver extends Driver {
  constructor(options) {
    super({ filters: [{ services: [0xaa00] }], services: [0xaa00], state: {} }, options);
  }
  async setUp() {}
}

describe('<ble-button>', () => {
  const mount = useBoard();

  /** Runs `during` while the mouse holds the button down. */
  async function holding({ element, device }, during) {
    await mouse.down(innerControl(element));
    try {
      await gets(device, '01');
      await during();
    } finally {
      await mouse.up();
    }
  }

  it('sends no release for a value that its format refuses', async () => {
    const { element, device, driver } = await mount(DRIVE.replace('"1"', '"300"'));
    await click(innerControl(element));
    await eventually(() => part(element, 'error'));
    await drained(driver);
    expect(received(device)).to.eql([]);
  });

  it('takes a number as people type it', async () => {
    const { element, device } = await mount(
      '<ble-button characteristic="aa01" format="int8" scale="0.5" value="−1,5"></ble-button>',
    );
    await click(innerControl(element));
    await gets(device, 'fd');
  });

  it('sends one command for each click or key, and merges none', async () => {
    const gate = slowWrites();
    const { element, device, stage } = await mount(BEEP, board(['write'], '', gate.handlers));
    const clicks = record(stage, 'click');
    await click(innerControl(element));
    await press('Enter');
    await press(' ');
    element.click();
    gate.open();
    await gets(device, '01', '01', '01', '01');
    expect(clicks).to.have.length(4);
  });

  it('sends lines with no characteristic', async () => {
    const driver = lineDriver();
    const { element } = await mountOn(
      driver,
      '<ble-button value="go" release="stop" template="m {value}"></ble-button>',
    );
    await click(innerControl(element));
    expect(driver.lines).to.eql(['m go', 'm stop']);
  });

  const endings = {
    'a cancelled pointer': ({ element, pointerId }) =>
      innerControl(element).dispatchEvent(new PointerEvent('pointercancel', { pointerId })),
    'losing the focus': ({ element }) => innerControl(element).blur(),
    'the window’s blur': () => dispatchEvent(new Event('blur')),
    'a hidden page': () => document.dispatchEvent(new Event('visibilitychange')),
    removal: ({ element }) => element.remove(),
    'being disabled': ({ element }) => (element.disabled = true),
    'a disabled fieldset': ({ element }) => (element.parentElement.disabled = true),
    'a change of driver': ({ element }) => (element.driver = lineDriver()),
    'a deliberate disconnect': ({ driver }) => driver.disconnect(),
  };
  for (const DriverClass of [BoardDriver, PlainDriver]) {
    for (const [how, end] of Object.entries(endings)) {
      it(`sends the release once on ${how}, under a ${DriverClass.name}`, async () => {
        const made = await mount(`<fieldset>${DRIVE}</fieldset>`, board(), DriverClass);
        const downs = record(made.element, 'pointerdown');
        await holding(made, async () => {
          expect(made.element.matches(':state(held)')).to.equal(true);
          await end({ ...made, pointerId: downs[0].pointerId });
          await gets(made.device, '01', '00');
        });
        await made.driver.disconnect();
        await eventually(() => !made.device.connected);
        expect(received(made.device)).to.eql(['01', '00']);
        if (how.includes('disconnect')) expect(part(made.element, 'error')).to.equal(null);
      });
    }
  }

  it('sends a release that is still waiting when the driver disconnects', async () => {
    const gate = slowWrites();
    const { element, device, driver } = await mount(DRIVE, board(['write'], '', gate.handlers));
    await click(innerControl(element));
    await eventually(() => gate.arrived);
    const disconnected = driver.disconnect();
    gate.open();
    await disconnected;
    expect([received(device), part(element, 'error')]).to.eql([['01', '00'], null]);
  });

  it('releases where and what it said when it was pressed', async () => {
    const made = await mount(DRIVE);
    await holding(made, () => Object.assign(made.element, { characteristic: 'aa02', release: '9' }));
    await gets(made.device, '01', '00');
  });

  for (const key of [' ', 'Enter']) {
    it(`is held by the key "${key}", which repeats nothing and fires one click`, async () => {
      const { element, device, driver, stage } = await mount(DRIVE);
      const clicks = record(stage, 'click');
      element.focus();
      await sendKeys({ down: key });
      await sendKeys({ down: key });
      await drained(driver);
      const whileDown = received(device);
      await sendKeys({ up: key });
      await drained(driver);
      expect([whileDown, received(device), clicks.length]).to.eql([['01'], ['01', '00'], 1]);
    });
  }

  it('presses and releases for a click by a script', async () => {
    const { element, device } = await mount(DRIVE);
    element.click();
    await gets(device, '01', '00');
  });

  it('replays neither press nor release after a lost link, and says that it could not release', async () => {
    const made = await mount(DRIVE);
    const { element, device, radio, driver } = made;
    await holding(made, async () => {
      radio.setConditions({ inRange: false });
      await eventually(() => textOf(part(element, 'error'))?.includes('not told to stop'));
      radio.heal();
      await eventually(() => isEnabled(element));
    });
    await drained(driver);
    await driver.disconnect();
    expect(received(device)).to.eql(['01']);
  });

  it('still releases after a press that failed, and goes on saying why', async () => {
    const { element, device, radio } = await mount(DRIVE);
    radio.inject({ effect: 'fail', on: 'write' });
    await click(innerControl(element));
    await gets(device, '00');
    await eventually(() => part(element, 'error'));
  });

  it('does not press if its release could not be sent', async () => {
    const { element, device, driver } = await mount(
      '<ble-button characteristic="aa01" release="stop"></ble-button>',
    );
    await click(innerControl(element));
    await drained(driver);
    expect(textOf(part(element, 'error'))).to.contain('not "stop"');
    expect(received(device)).to.eql([]);
  });

  it('releases the old device on a change to a connected driver, and tells the new one nothing', async () => {
    const made = await mount(DRIVE);
    const other = await connectedRig(BoardDriver, board());
    await holding(made, () => (made.element.driver = other.driver));
    await gets(made.device, '01', '00');
    await other.driver.disconnect();
    expect(received(other.device)).to.eql([]);
  });

  if (isFirefox) return;

  /** The test's own finger is slower than a person's, so the wait before a touch counts is never over. */
  async function withNoTimeouts(action) {
    const { setTimeout: set } = window;
    window.setTimeout = () => 0;
    await action().finally(() => (window.setTimeout = set));
  }

  for (const [kind, markup, tapped] of [
    ['plain', BEEP, ['01']],
    ['held', DRIVE, ['01', '00']],
  ]) {
    it(`writes nothing for a scroll that starts on a ${kind} one, and takes a quick tap`, async () => {
      const { element, device, driver, stage } = await mount(markup);
      stage.style.cssText = 'padding: 200px 0 2000px';
      await withNoTimeouts(() => swipe(innerControl(element), 0.5, 0.5, { x: 0, y: -120 }));
      await drained(driver);
      expect([received(device), scrollY > 0]).to.eql([[], true]);
      await withNoTimeouts(() => swipe(innerControl(element), 0.5, 0.5));
      await gets(device, ...tapped);
    });
  }

  it('waits afresh each time that a finger moves, as it does before a slow scroll', async () => {
    const button = innerControl((await mount(DRIVE)).element);
    let waits = 0;
    replace(window, 'setTimeout', (_, delay) => ((waits += delay === 120 ? 1 : 0), 0));
    try {
      await touch.start(button, 0.5, 0.6);
      await touch.move(button, 0.5, 0.45);
      await nextFrame();
      expect(waits).to.equal(2);
    } finally {
      await touch.end().finally(restoreAll);
    }
  });

  it('is held by a finger that rests on it', async () => {
    const { element, device } = await mount(DRIVE);
    await touch.start(innerControl(element));
    await gets(device, '01').finally(touch.end);
    await gets(device, '01', '00');
  });
});
