import { expect, fixture, html, nextFrame } from '@open-wc/testing';
import '../../components/candle-color-picker/define.js';
import '../../components/probe-gauge/define.js';
import '../../components/robot-pad/define.js';
import { control, eventually, isFirefox, part, press, record, swipe } from '../support/browser.js';
import { fakeDriver } from '../support/rig.js';

/** An element on a page that can scroll, with all that its driver is asked and that it fires. */
async function mount(tag, state, properties = {}) {
  const writes = [];
  const driver = fakeDriver(state);
  const write =
    (toPatch) =>
    async (...args) => {
      writes.push(args);
      driver.set(toPatch(...args));
    };
  Object.assign(driver, {
    setColor: write((color) => ({ color })),
    setWhite: write((white) => ({ white })),
    setEffect: write((effect, { speed }) => ({ effect, speed })),
    setServos: write((servos) => ({ servos })),
  });
  const page = await fixture(html`<div style="width: 360px; padding: 100px 0 200vh"></div>`);
  const element = page.appendChild(Object.assign(document.createElement(tag), { driver, ...properties }));
  await element.updateComplete;
  scrollTo(0, 50);
  return { element, writes, events: record(element, 'input', 'change') };
}

const picker = () =>
  mount('candle-color-picker', { color: '#ff8800', white: 80, effect: 'flash', speed: 0.8 });
const pad = () =>
  mount('robot-pad', { servos: { rightLeg: 150, rightFoot: 150, leftFoot: 150, leftLeg: 150 } });
const gauge = () => mount('probe-gauge', { probes: [20] }, { target: 63 });

const SLIDERS = {
  Brightness: picker,
  White: picker,
  Speed: picker,
  'Left leg': pad,
  'Right leg': pad,
  'Left foot': pad,
  'Right foot': pad,
};

/** How far along its range a slider is, from 0 to 1. */
const shareOf = ({ value, min, max }) => (value - min) / (max - min);

// The swipes are sent through the Chrome DevTools Protocol, which Firefox lacks.
(isFirefox ? describe.skip : describe)('a finger', () => {
  for (const [name, setUp] of Object.entries(SLIDERS)) {
    it(`scrolls from the ${name} slider’s track or thumb, and changes nothing`, async () => {
      const { element, writes, events } = await setUp();
      const slider = control(element, name);
      const { value } = slider;
      for (const [x, by] of [
        [0.15, { x: 0, y: -80 }],
        [shareOf(slider) - 0.03, { x: -25, y: -80 }],
      ]) {
        const before = scrollY;
        await swipe(slider, x, 0.5, by);
        expect(scrollY).to.be.above(before + 30);
        expect([slider.value, writes, events]).to.eql([value, [], []]);
      }
    });

    it(`taps and drags the ${name} slider`, async () => {
      const { element, writes } = await setUp();
      const slider = control(element, name);
      await swipe(slider, 0.5, 0.5, { x: 0, y: 0 });
      await eventually(() => writes.length);
      expect(shareOf(slider)).to.be.closeTo(0.5, 0.03);
      await swipe(slider, 0.4, 0.5, { x: slider.offsetWidth * 0.6, y: 10 });
      await eventually(() => shareOf(slider) === 1);
      expect(writes.length).to.be.above(2);
    });
  }

  it('fires one input and one change for a tap on a slider', async () => {
    const { element, events } = await picker();
    await swipe(control(element, 'Brightness'), 0.5, 0.5, { x: 0, y: 0 });
    await eventually(() => events.length >= 2);
    await nextFrame();
    expect(events.map(({ type }) => type)).to.eql(['input', 'change']);
  });

  it('leaves a slider to the keyboard after a scroll', async () => {
    const { element, writes } = await picker();
    await swipe(control(element, 'White'), 0.2, 0.5, { x: 0, y: -80 });
    control(element, 'White').focus();
    await press('ArrowRight');
    expect(writes).to.eql([[81]]);
  });

  it('scrolls from anywhere on the gauge’s ring, and moves no limit', async () => {
    const { element, events } = await gauge();
    for (const [x, y] of [
      [0.07, 0.5],
      [0.5, 0.07],
      [0.74, 0.15],
    ]) {
      scrollTo(0, 0);
      await swipe(part(element, 'surface'), x, y, { x: 5, y: -80 });
      expect(scrollY).to.be.above(30);
      expect([element.target, events]).to.eql([63, []]);
    }
  });

  it('taps the gauge’s ring, and drags along it', async () => {
    const { element, events } = await gauge();
    const ring = part(element, 'surface');
    await swipe(ring, 0.07, 0.5, { x: 0, y: 0 });
    expect([element.target, events.map(({ type }) => type)]).to.eql([17, ['input', 'change']]);
    const before = scrollY;
    await swipe(ring, 0.5, 0.07, { x: 40, y: 0 }, { x: ring.offsetWidth * 0.43, y: ring.offsetWidth * 0.43 });
    expect([element.target, scrollY, events.at(-1).type]).to.eql([83, before, 'change']);
  });

  for (const [name, setUp] of Object.entries({ picker, pad })) {
    it(`drags up the ${name}’s surface, and does not scroll`, async () => {
      const { element, writes } = await setUp();
      const before = scrollY;
      await swipe(part(element, 'surface'), 0.5, 0.9, { x: 0, y: -80 });
      expect(scrollY).to.equal(before);
      expect(writes.length).to.be.above(2);
    });
  }
});
