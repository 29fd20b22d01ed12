import { expect, fixture, html, nextFrame } from '@open-wc/testing';
import '../../components/robot-pad/define.js';
import { BleError, RobotDriver } from '../../drivers/index.js';
import { VirtualRobot } from '../../drivers/virtual.js';
import {
  click,
  control,
  eventually,
  isFirefox,
  mouse,
  part,
  press,
  record,
  textOf,
  touch,
} from '../support/browser.js';
import { connectedRig, fakeDriver, writesTo } from '../support/rig.js';

const STAND = { rightLeg: 90, rightFoot: 90, leftFoot: 90, leftLeg: 90 };
const drivers = [];

async function setUp(dir = 'ltr') {
  const made = await connectedRig(RobotDriver, new VirtualRobot());
  drivers.push(made.driver);
  const pad = await fixture(html`<robot-pad dir=${dir} .driver=${made.driver}></robot-pad>`);
  return { ...made, pad, surface: part(pad, 'surface') };
}

/** A pad on a driver that notes its calls, and whose poses never land. */
async function onFake() {
  const calls = [];
  const driver = fakeDriver(
    { servos: STAND },
    {
      setServos: () => new Promise(() => calls.push('pose')),
      play: async (move) => calls.push(move),
      stop: async () => calls.push('stop'),
    },
  );
  const pad = await fixture(html`<robot-pad .driver=${driver}></robot-pad>`);
  return { calls, driver, pad, surface: part(pad, 'surface') };
}

const pressed = (pad) => [...pad.shadowRoot.querySelectorAll('[aria-pressed=true]')].map(textOf).join();
const drawing = (pad) => part(pad, 'preview').innerHTML;

describe('<robot-pad>', () => {
  afterEach(() => Promise.all(drivers.splice(0).map((driver) => driver.disconnect())));

  it('plays each move, shows which is active, and fires robot-move', async () => {
    const { pad, device } = await setUp();
    const events = record(pad.parentNode, 'robot-move');
    for (const name of ['Stand', 'Spread', 'Dance', 'Shimmy', 'Rest']) {
      await click(control(pad, name));
      await eventually(() => pressed(pad) === name);
    }
    expect(writesTo(device).slice(0, 3)).to.eql(['5200 5a5a5a5a', '5200 6e5e5646', '5200 5c5c5c5c']);
    expect(writesTo(device).at(-1)).to.equal('5200 00000000');
    expect(events[0].detail).to.eql({ move: 'stand', servos: STAND });
    expect(events).to.have.length(device.writes.length);
    expect(pad.matches(':state(resting)')).to.be.true;
    expect(control(pad, 'Left leg').getAttribute('aria-valuetext')).to.equal('Off');
  });

  it('claims no angle before one is written, then follows the driver', async () => {
    const { pad, driver } = await setUp();
    expect(control(pad, 'Right leg').getAttribute('aria-valuetext')).to.equal('Unknown');
    const seen = new Set([drawing(pad)]);
    for (const servo of Object.keys(STAND)) {
      await driver.setServos({ ...STAND, [servo]: 130 });
      await pad.updateComplete;
      seen.add(drawing(pad));
    }
    expect([seen.size, control(pad, 'Left leg').value]).to.eql([5, '130']);
  });

  for (const dir of ['ltr', 'rtl']) {
    it(`leans and twists by mouse and keys, with left on the left in ${dir}`, async () => {
      const { pad, surface, driver, device } = await setUp(dir);
      await driver.play('dance');
      await mouse.down(surface, 0.5, 0.5);
      await mouse.move(surface, 1.05, -0.05);
      await mouse.up();
      await eventually(() => writesTo(device).at(-1) === '5200 78787878');
      expect(driver.state.move).to.be.undefined;
      for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowDown']) await press(key);
      await eventually(() => writesTo(device).at(-1) === '5200 75727275');
      const left = (name) => control(pad, name).getBoundingClientRect().left;
      expect(left('Left leg')).to.be.below(left('Right leg'));
    });
  }

  it('lands the last position of a touch on a slow link', async function () {
    if (isFirefox) this.skip();
    const { surface, radio, device } = await setUp();
    radio.latency = 200;
    await touch.start(surface, 0.5, 0.5);
    await touch.move(surface, -0.05, 1.05);
    await touch.end();
    await eventually(() => writesTo(device).at(-1) === '5200 3c3c3c3c');
  });

  it('moves one servo by its slider, keeping the others, and leaks no input event', async () => {
    const { pad, driver, radio, device } = await setUp();
    const events = record(pad, 'input', 'change');
    await driver.play('spread');
    await pad.updateComplete;
    radio.latency = 100;
    control(pad, 'Right foot').focus();
    for (let count = 0; count < 3; count++) await press('ArrowRight');
    control(pad, 'Left leg').focus();
    await press('End');
    await eventually(() => writesTo(device).at(-1) === '5200 6e6156b4');
    expect(events).to.eql([]);
  });

  it('draws the robot, not the wish, while a pose is on its way', async () => {
    const { pad, surface } = await onFake();
    const before = drawing(pad);
    await click(surface, 0.9, 0.5);
    await eventually(() => control(pad, 'Left foot').value > 100);
    expect(drawing(pad)).to.equal(before);
  });

  const endings = {
    'pointer cancel': ({ surface, pointerId }) =>
      surface.dispatchEvent(new PointerEvent('pointercancel', { pointerId })),
    blur: () => dispatchEvent(new Event('blur')),
    'a hidden page': () => document.dispatchEvent(new Event('visibilitychange')),
    removal: ({ pad }) => pad.parentNode.append(pad),
    'being disabled': async ({ pad }) => {
      pad.disabled = true;
      await pad.updateComplete;
      pad.disabled = false;
    },
    'a lost link': ({ driver }) => ['reconnecting', 'connected'].forEach((status) => driver.set({ status })),
    'a rest from elsewhere': ({ driver }) => driver.set({ move: 'rest' }),
    'another driver': ({ pad, calls }) =>
      (pad.driver = fakeDriver({}, { setServos: async () => calls.push('other') })),
  };

  for (const [name, end] of Object.entries(endings)) {
    it(`ends hand control on ${name}`, async () => {
      const made = await onFake();
      const downs = record(made.surface, 'pointerdown');
      await mouse.down(made.surface, 0.2, 0.2);
      await end({ ...made, pointerId: downs[0].pointerId });
      await mouse.move(made.surface, 0.8, 0.8);
      await mouse.up();
      expect(made.calls.slice(made.calls.indexOf('stop'))).to.eql(['stop']);
      expect(made.calls[0]).to.equal('pose');
    });
  }

  it('ends hand control on the blur of its own window, in a frame', async () => {
    const { pad, calls, surface } = await onFake();
    const frame = await fixture(html`<iframe></iframe>`);
    frame.contentDocument.body.append(pad);
    await pad.updateComplete;
    surface.dispatchEvent(new PointerEvent('pointerdown', { clientX: 1, clientY: 1 }));
    dispatchEvent(new Event('blur'));
    expect(calls).to.eql(['pose']);
    frame.contentWindow.dispatchEvent(new Event('blur'));
    expect(calls).to.eql(['pose', 'stop']);
  });

  it('steers no more after a release', async () => {
    const { calls, surface } = await onFake();
    await click(surface, 0.2, 0.2);
    const count = calls.length;
    await mouse.move(surface, 0.8, 0.8);
    expect(calls).to.have.length(count);
  });

  it('stays at rest when code rests the robot under a moving finger', async () => {
    const { surface, driver, radio, device } = await setUp();
    radio.latency = 150;
    await mouse.down(surface, 0.2, 0.2);
    const rested = driver.play('rest');
    await mouse.move(surface, 0.4, 0.4);
    await rested;
    await mouse.move(surface, 0.8, 0.8);
    await mouse.up();
    await driver.stop();
    expect(writesTo(device).at(-1)).to.equal('5200 00000000');
  });

  it('shows a failure, fires ble-error and puts the slider back', async () => {
    const { pad, driver } = await onFake();
    driver.setServos = () => Promise.reject(new BleError('timeout'));
    const errors = record(pad, 'ble-error');
    control(pad, 'Left leg').focus();
    await press('End');
    await eventually(() => part(pad, 'error') && control(pad, 'Left leg').value === '90');
    expect(errors.map(({ detail }) => detail.error.code)).to.eql(['timeout']);
  });

  it('shows neither the pose nor the failure of an earlier driver', async () => {
    const { pad, driver } = await onFake();
    const write = Promise.withResolvers();
    driver.setServos = () => write.promise;
    const errors = record(pad, 'ble-error');
    control(pad, 'Left leg').focus();
    await press('End');
    pad.driver = fakeDriver({}, { setServos: async () => {} });
    await pad.updateComplete;
    expect([control(pad, 'Left leg').ariaValueText, pad.matches(':state(unknown)')]).to.eql([
      'Unknown',
      true,
    ]);
    write.reject(new BleError('timeout'));
    await nextFrame();
    expect([control(pad, 'Left leg').value, part(pad, 'error'), errors]).to.eql(['90', null, []]);
  });

  it('marks the pose of a lost link as old, with no move active', async () => {
    const { pad, driver, radio } = await setUp();
    await driver.play('spread');
    radio.setConditions({ inRange: false });
    await eventually(() => pad.matches(':state(stale)'));
    expect(part(pad, 'base').innerText).to.include('Last known');
    expect([pressed(pad), control(pad, 'Stand').matches(':disabled')]).to.eql(['', true]);
  });

  it('does nothing when disabled, or with a driver that only shows, or none', async () => {
    const { pad, calls, surface } = await onFake();
    for (const change of [
      { disabled: true },
      { disabled: false, driver: fakeDriver({}) },
      { driver: undefined },
    ]) {
      await Object.assign(pad, change).updateComplete;
      await click(surface);
      await click(control(pad, 'Dance'));
      expect([calls, part(pad, 'base').disabled, part(pad, 'error')]).to.eql([[], true, null]);
    }
  });

  it('has no axe violation, and fits 288 px with 44 px targets', async () => {
    const { pad, driver } = await setUp();
    pad.style.width = '288px';
    await driver.play('spread');
    await pad.updateComplete;
    await Promise.all(pad.shadowRoot.getAnimations().map(({ finished }) => finished));
    await expect(pad).to.be.accessible();
    expect(pad.scrollWidth).to.equal(288);
    for (const target of pad.shadowRoot.querySelectorAll('button, input'))
      expect(Math.min(target.offsetWidth, target.offsetHeight)).to.be.at.least(44);
  });
});
