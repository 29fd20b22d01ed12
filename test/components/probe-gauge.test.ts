import { expect, fixture, html } from '@open-wc/testing';
import fc from 'fast-check';
import '../../components/probe-gauge/define.js';
import { GrillDriver } from '../../drivers/devices/grill/driver.js';
import { VirtualGrill } from '../../drivers/devices/grill/virtual.js';
import { LANGUAGES } from '../support/languages.js';
import { click, control, eventually, fill, mouse, part, press, record, textOf } from '../support/browser.js';
import { connectedRig, fakeDriver, rig } from '../support/rig.js';

async function mount(attributes = {}, celsius = 20) {
  const driver = fakeDriver({ probes: [celsius, null], updatedAt: Date.now() });
  const parent = await fixture(html`<div style="width: 240px"></div>`);
  const alarms = [];
  parent.addEventListener('probe-alarm', ({ detail }) => alarms.push(detail.reason));
  const gauge = Object.assign(document.createElement('probe-gauge'), { driver });
  for (const [name, value] of Object.entries(attributes)) gauge.setAttribute(name, value);
  parent.append(gauge);
  await gauge.updateComplete;
  const send = (...readings) =>
    readings.forEach((celsius) => driver.set({ probes: [celsius, null], updatedAt: Date.now() }));
  const shown = async (name) => (await gauge.updateComplete, textOf(part(gauge, name)));
  const is = async (state) => (await gauge.updateComplete, gauge.matches(`:state(${state})`));
  return { gauge, parent, driver, alarms, send, shown, is };
}

describe('<probe-gauge>', () => {
  const { now } = Date;
  let skipped;
  const skip = (ms) => (skipped += ms);
  beforeEach(() => {
    skipped = 0;
    Date.now = () => now() + skipped;
  });
  afterEach(() => void (Date.now = now));

  describe('reading', () => {
    it('is a meter, with no live region', async () => {
      const { gauge, shown } = await mount({}, -4.5);
      const meter = gauge.shadowRoot.querySelector('[role=meter]');
      expect([await shown('value'), meter.ariaValueNow, meter.ariaLabel]).to.eql([
        '-4.5°',
        '-4.5',
        'Probe 1',
      ]);
      expect(gauge.shadowRoot.querySelector('[aria-live], [role=alert], [role=status]')).to.equal(null);
    });

    it('reports every frame, and nothing else', async () => {
      const { gauge, driver, send } = await mount();
      const events = record(gauge, 'probe-reading');
      send(21, 21, null);
      driver.set({ battery: 50 });
      expect(events.map(({ detail }) => detail)).to.eql(
        [21, 21, null].map((celsius) => ({ probe: 1, celsius })),
      );
    });

    it('shows the first frame while still connecting, and as live once connected', async () => {
      const { gauge, shown, is } = await mount();
      gauge.driver = fakeDriver({ status: 'connecting', probes: [] });
      expect(await is('unknown')).to.equal(true);
      gauge.driver.set({ probes: [31.9], updatedAt: Date.now() });
      expect(await shown('value')).to.equal('31.9°');
      gauge.driver.set({ status: 'connected' });
      expect([await shown('value'), await is('stale')]).to.eql(['31.9°', false]);
    });

    it('has no sign at zero', async () => {
      const { shown } = await mount({ unit: 'fahrenheit' }, -17.8);
      expect(await shown('value')).to.equal('0.0°');
    });

    it('is quiet and disabled with no driver', async () => {
      const gauge = await fixture(html`<probe-gauge target="60"></probe-gauge>`);
      expect(textOf(part(gauge, 'value'))).to.equal('–');
      expect(gauge.shadowRoot.querySelectorAll(':is(button, input, select):enabled').length).to.equal(0);
    });

    it('estimates the time to target, and says nothing in a stall', async () => {
      const { send, shown } = await mount({ target: '70' }, 30);
      const minutes = (count, celsiusAt) => {
        for (let second = 1; second <= count * 60; second++) {
          skip(1000);
          send(Math.round(celsiusAt(second / 60) * 10) / 10);
        }
      };
      minutes(10, (minute) => 30 + 3 * minute);
      expect([await shown('trend'), await shown('note')]).to.eql(['Rising', 'About 3 min left']);
      minutes(2, () => 60);
      expect([await shown('trend'), await shown('note')]).to.eql(['Steady', '']);
    });

    it('estimates for a fast-forwarded virtual grill', async () => {
      const { driver } = rig(GrillDriver, new VirtualGrill({ probes: ['roast'], speed: 60 }));
      const gauge = await fixture(html`<probe-gauge target="90" .driver=${driver}></probe-gauge>`);
      await driver.connect();
      try {
        await eventually(() => /^About \d+ (sec|min) left$/.test(textOf(part(gauge, 'note'))));
      } finally {
        await driver.disconnect();
      }
    });
  });

  describe('dial', () => {
    const numbersOf = (node) => [...node.querySelectorAll('text')].map(textOf);

    it('writes the scale, the target and the unit', async () => {
      const { gauge, shown } = await mount({ target: '63' });
      const written = async () => [
        await shown('unit'),
        await shown('target'),
        numbersOf(part(gauge, 'scale')),
      ];
      expect(await written()).to.eql(['C', '63', ['0', '50', '100']]);
      await click(control(gauge, '°C'));
      expect(await written()).to.eql(['F', '145.4', ['32', '122', '212']]);
    });

    it('tells far from near from done, by colour, by words and by state', async () => {
      const { gauge, send, shown, is } = await mount({ target: '63.1' });
      const colors = new Set();
      for (const [celsius, ...expected] of [
        [58, undefined, false, false],
        [58.1, 'Almost done', true, false],
        [63, 'Almost done', true, false],
        [63.1, 'Done', false, true],
      ]) {
        send(celsius);
        gauge.acknowledge();
        expect([await shown('progress'), await is('near'), await is('done')], `${celsius}`).to.eql(expected);
        colors.add(getComputedStyle(part(gauge, 'arc')).stroke);
      }
      expect(colors.size).to.equal(3);
    });

    it('does not call an old reading done', async () => {
      const { driver, shown, is } = await mount({ target: '63' }, 70);
      driver.set({ status: 'disconnected' });
      expect([await is('done'), await shown('progress')]).to.eql([false, undefined]);
    });
  });

  describe('alarms', () => {
    it('does not call a wireless probe unplugged', async () => {
      const { driver, send, shown, alarms } = await mount();
      driver.set({ probeRoles: ['core', 'ambient'] });
      send(null);
      expect([await shown('trend'), await shown('alarm'), alarms]).to.eql([
        'No reading',
        'Core No reading',
        ['unplugged'],
      ]);
    });

    it('fires once on a spike between renders, and re-arms 1 °C back', async () => {
      const { alarms, send } = await mount({ target: '63' });
      send(62.9, 63, 62.1, 64);
      expect(alarms).to.eql(['target']);
      send(62, 63);
      expect(alarms).to.eql(['target', 'target']);
    });

    it('re-arms 1 °C back in Fahrenheit too', async () => {
      const { alarms, send } = await mount({ unit: 'fahrenheit', low: '50' });
      send(10, 9.9, 10.9, 9);
      expect(alarms).to.eql(['low']);
      send(11, 9);
      expect(alarms).to.eql(['low', 'low']);
    });

    it('shows until it is acknowledged', async () => {
      const { gauge, send, shown, is, alarms } = await mount({ target: '63' });
      send(70, 20);
      expect(await shown('alarm')).to.equal('Probe 1 Target reached');
      send(70);
      await click(control(gauge, 'Acknowledge'));
      send(71);
      expect([await is('alarm'), alarms.length, document.activeElement === gauge]).to.eql([false, 2, true]);
    });

    it('fires for a reading already past the target, and again for a new target', async () => {
      const { gauge, alarms, send } = await mount({ target: '63' }, 70);
      expect(alarms).to.eql(['target']);
      gauge.target = 70.5;
      await gauge.updateComplete;
      expect(alarms.length).to.equal(1);
      send(70.5);
      expect(alarms.length).to.equal(2);
    });

    it('fires for a pulled probe, and never for an empty socket', async () => {
      const used = await mount();
      used.send(null, null);
      const empty = await mount({ probe: '2', low: '10' });
      empty.send(21);
      expect(await empty.shown('trend')).to.equal('Unplugged');
      empty.driver.set({ status: 'reconnecting' });
      expect([used.alarms, empty.alarms]).to.eql([['unplugged'], []]);
    });

    it('does not take a change of `probe` for a pulled one', async () => {
      const { gauge, alarms, is } = await mount();
      gauge.probe = 2;
      expect([await is('unplugged'), alarms]).to.eql([true, []]);
    });

    it('stays old after a lost link until a frame comes', async () => {
      const { driver, alarms, send, shown, is } = await mount();
      skip(5000);
      driver.set({ status: 'reconnecting' });
      expect(alarms).to.eql(['lost']);
      driver.set({ status: 'connected' });
      expect([await is('stale'), await shown('trend')]).to.eql([true, 'Last known']);
      skip(120_000);
      await eventually(async () => (await shown('note')) === '2 min ago');
      send(22);
      expect([await is('stale'), await is('alarm'), alarms]).to.eql([false, true, ['lost']]);
    });

    it('tells a deliberate disconnect from one with an error', async () => {
      const { driver, alarms, send, is } = await mount();
      driver.set({ status: 'disconnected' });
      driver.set({ status: 'connecting' });
      expect([await is('stale'), alarms]).to.eql([true, []]);
      driver.set({ status: 'connected' });
      send(20);
      driver.set({ status: 'disconnected', error: new Error('Gone') });
      expect(alarms).to.eql(['lost']);
    });

    it('fires nothing when a real driver is disconnected on purpose', async () => {
      const { gauge, alarms, is } = await mount();
      const { driver } = await connectedRig(GrillDriver, new VirtualGrill({ probes: [40] }));
      gauge.driver = driver;
      await eventually(() => textOf(part(gauge, 'value')) === '40.0°');
      await driver.disconnect();
      expect([await is('stale'), alarms]).to.eql([true, []]);
    });

    it('says why frames are refused at once, and fires only if that lasts', async () => {
      const { gauge, alarms, shown, is } = await mount();
      const { driver, device } = await connectedRig(GrillDriver, new VirtualGrill({ probes: [40] }));
      try {
        gauge.driver = driver;
        await eventually(() => textOf(part(gauge, 'value')) === '40.0°');
        const notify = device.notify.bind(device);
        device.notify = (uuid) => notify(uuid, [1]);
        await eventually(() => is('stale'));
        expect(await shown('error')).to.contain('It sent 01');
        expect([await shown('value'), await shown('trend'), alarms]).to.eql(['40.0°', 'Last known', []]);
        skip(16_000);
        await eventually(() => alarms.length);
        expect(alarms).to.eql(['lost']);
      } finally {
        await driver.disconnect();
      }
    });

    it('does not repeat a lost link’s alarm when the unit changes', async () => {
      const { gauge, driver, alarms } = await mount();
      driver.set({ status: 'reconnecting' });
      await click(control(gauge, '°C'));
      await gauge.updateComplete;
      expect([gauge.unit, alarms]).to.eql(['fahrenheit', ['lost']]);
    });

    it('fires by itself when frames stop for 15 s', async () => {
      const { driver, alarms, is } = await mount();
      driver.set({ updatedAt: Date.now() - 14_800 });
      expect(alarms).to.eql([]);
      await eventually(() => alarms.length);
      expect([await is('stale'), alarms]).to.eql([true, ['lost']]);
    });

    it('neither repeats nor drops an alarm when it is moved, and notices what it missed', async () => {
      const { gauge, parent, driver, alarms, is } = await mount({ target: '63' }, 70);
      parent.append(gauge);
      expect([await is('alarm'), alarms]).to.eql([true, ['target']]);
      gauge.remove();
      driver.set({ status: 'reconnecting' });
      expect(driver.listeners.size).to.equal(0);
      parent.append(gauge);
      expect([await is('stale'), alarms]).to.eql([true, ['target', 'lost']]);
    });

    it('beeps and vibrates only on request, until acknowledged or removed', async () => {
      const calls = [];
      const { start, stop } = AudioBufferSourceNode.prototype;
      Object.assign(AudioBufferSourceNode.prototype, {
        start: () => calls.push('beep'),
        stop: () => calls.push('hush'),
      });
      navigator.vibrate = (pattern) => calls.push(pattern ? 'buzz' : 'still');
      try {
        const { gauge, send } = await mount({ target: '63' }, 70);
        expect(calls).to.eql([]);
        Object.assign(gauge, { sound: true, vibrate: true });
        await eventually(() => calls.includes('beep'));
        gauge.acknowledge();
        await gauge.updateComplete;
        expect(calls.slice(-2)).to.eql(['still', 'hush']);
        calls.length = 0;
        send(20, 70);
        gauge.remove();
        expect(calls).to.eql(['buzz', 'beep', 'still', 'hush']);
      } finally {
        Object.assign(AudioBufferSourceNode.prototype, { start, stop });
        delete navigator.vibrate;
      }
    });
  });

  describe('attributes', () => {
    for (const unit of ['ºF', '°F', 'F', '℉', 'Fahrenheit', 'deg f', 'farenheit']) {
      it(`takes unit="${unit}" for Fahrenheit`, async () => {
        const { gauge, alarms, shown } = await mount({ unit, target: '145' }, 70);
        expect([gauge.unit, await shown('value'), alarms]).to.eql(['fahrenheit', '158.0°', ['target']]);
      });
    }

    it('takes a limit in its own unit, whatever `unit` is or becomes', async () => {
      const { gauge, alarms } = await mount({ target: '145 F', low: '5 °C' }, 62.8);
      expect([gauge.target, gauge.low, alarms]).to.eql([62.8, 5, ['target']]);
      gauge.unit = 'fahrenheit';
      await gauge.updateComplete;
      expect([gauge.target, gauge.low, part(gauge, 'field').value, alarms.length]).to.eql([
        145,
        41,
        '145',
        1,
      ]);
      expect(part(gauge, 'error')).to.equal(null);
    });

    for (const [name, text] of [
      ['unit', 'kelvin'],
      ['target', 'hot'],
      ['target', '63 kg'],
      ['target', 'Infinity'],
      ['low', '1,000'],
      ['min', '5-10'],
      ['max', 'auto'],
      ['probe', 'first'],
      ['probe', '0'],
      ['probe', '1.5'],
    ]) {
      it(`shows an error for ${name}="${text}" until it goes`, async () => {
        const { gauge, shown } = await mount({ [name]: text });
        expect(await shown('error')).to.contain(`${name}="${text}" is not understood`);
        expect(await shown('value')).to.equal(name === 'probe' ? '–' : '20.0°');
        gauge.removeAttribute(name);
        expect([await shown('error'), await shown('value')]).to.eql([undefined, '20.0°']);
      });
    }

    it('shows an error for a scale that ends before it starts', async () => {
      const { shown } = await mount({ min: '80', max: '20' });
      expect(await shown('error')).to.contain('Set max above min');
    });

    it('takes "false" for off', async () => {
      const { gauge } = await mount({ sound: 'false', vibrate: '' });
      expect([gauge.sound, gauge.vibrate]).to.eql([false, true]);
    });
  });

  describe('target', () => {
    const enter = async (gauge, text) => {
      await fill(control(gauge, 'Target'), text);
      await press('Enter');
      await gauge.updateComplete;
    };

    it('is typed as people type it, stepped with arrows, and cleared', async () => {
      const { gauge } = await mount();
      for (const [text, target] of [
        ['63,5', 63.5],
        ['64.5', 64.5],
        [' 70 °C', 70],
        ['٦٣٫٥', 63.5],
        ['145 F', 62.8],
        ['63°', 63],
        ['', undefined],
      ]) {
        await enter(gauge, text);
        expect(gauge.target, text).to.equal(target);
      }
      await press('ArrowUp');
      await press('ArrowUp');
      expect(gauge.target).to.equal(61);
    });

    it('is stepped in the digits that it wrote', async () => {
      const { gauge } = await mount({ lang: 'bn', target: '90' });
      expect(part(gauge, 'field').value).to.equal('৯০');
      part(gauge, 'field').focus();
      await press('ArrowUp');
      expect([gauge.target, part(gauge, 'field').value]).to.eql([91, '৯১']);
    });

    it('reads back whatever it wrote, in every numbering system and many languages', async () => {
      const { gauge } = await mount();
      const field = part(gauge, 'field');
      const changes = record(gauge, 'change');
      const targets = fc
        .tuple(fc.integer({ min: -99_999, max: 999_999 }), fc.constantFrom(10, 100, 1000))
        .map(([digits, divisor]) => digits / divisor);
      for (const [seed, lang] of LANGUAGES.entries()) {
        gauge.lang = lang;
        for (const target of [-4, 63.125, ...fc.sample(targets, { seed, numRuns: 6 })]) {
          gauge.target = target;
          await gauge.updateComplete;
          changes.length = 0;
          field.dispatchEvent(new Event('change'));
          expect([gauge.language, gauge.target, changes.length], field.value).to.eql([lang, target, 1]);
        }
      }
    });

    it('keeps the old target, and the text, when that is no temperature', async () => {
      const { gauge, send, shown } = await mount({ target: '63,5' });
      for (const text of ['hot', '300 K', '63 kg', '1,000', '6 3']) {
        await enter(gauge, text);
        send(25);
        expect(await shown('error')).to.contain('Enter a temperature');
        expect([gauge.target, part(gauge, 'field').value]).to.eql([63.5, text]);
      }
    });

    it('is dragged on the ring, with no alarm on the way and none from the middle', async () => {
      const { gauge, alarms } = await mount({}, 40);
      const events = record(gauge, 'input', 'change');
      const surface = part(gauge, 'surface');
      await click(surface);
      expect(gauge.target).to.equal(undefined);
      await mouse.down(surface, 0.07, 0.5);
      expect(gauge.target).to.equal(17);
      await mouse.move(surface, 0.5, 0.07);
      await mouse.up();
      await gauge.updateComplete;
      expect([gauge.target, alarms]).to.eql([50, []]);
      expect(events.map(({ type }) => type)).to.eql(['input', 'input', 'change']);
    });

    it('is chosen from presets, which let go when it changes', async () => {
      const { gauge } = await mount({ unit: 'fahrenheit' });
      const list = part(gauge, 'presets');
      expect([...list.options].map(({ value }) => value).join()).to.equal(',125,135,145,160,145,165,203');
      list.focus();
      await press('ArrowDown');
      await press('ArrowDown');
      expect(gauge.target).to.equal(135);
      gauge.target = 140;
      await gauge.updateComplete;
      expect(list.value).to.equal('');
    });

    it('shows the preset that was chosen, through readings and a change of unit', async () => {
      const { gauge, send } = await mount({ target: '57' });
      const list = part(gauge, 'presets');
      const chosen = async () => (await gauge.updateComplete, textOf(list.selectedOptions[0]));
      expect(await chosen()).to.equal('Medium rare · 57°C');
      list.focus();
      for (let presses = 0; presses < 3; presses++) await press('ArrowDown');
      send(21);
      expect(await chosen()).to.equal('Pork · 63°C');
      await click(control(gauge, '°C'));
      expect(await chosen()).to.equal('Pork · 145°F');
    });

    it('names no preset for a target that two of them share', async () => {
      const { gauge } = await mount({ target: '63' });
      expect(textOf(part(gauge, 'presets').selectedOptions[0])).to.equal('Doneness');
    });

    it('is converted with the other limits when a person switches the unit', async () => {
      const { gauge, alarms, shown } = await mount({ target: '63', low: '5', max: '80' }, 70);
      await click(control(gauge, '°C'));
      expect([gauge.unit, gauge.target, gauge.low, gauge.max]).to.eql(['fahrenheit', 145.4, 41, 176]);
      expect(await shown('value')).to.equal('158.0°');
      expect(await shown('alarm')).to.contain('Target reached');
      await click(control(gauge, '°F'));
      expect([gauge.target, alarms]).to.eql([63, ['target']]);
    });
  });
});
