import { expect, fixture, html, nextFrame } from '@open-wc/testing';
import fc from 'fast-check';
import '../../components/candle-color-picker/define.js';
import { BleError, CandleDriver } from '../../drivers/index.js';
import { VirtualCandle } from '../../drivers/virtual.js';
import {
  click,
  control,
  eventually,
  fill,
  mouse,
  part,
  press,
  record,
  textOf,
  touch,
} from '../support/browser.js';
import { LANGUAGES } from '../support/languages.js';
import { connectedRig, fakeDriver, writesTo } from '../support/rig.js';

async function setUp(options?) {
  const made = await connectedRig(CandleDriver, new VirtualCandle(), options);
  const picker = await fixture(html`<candle-color-picker .driver=${made.driver}></candle-color-picker>`);
  return { ...made, picker, events: record(picker, 'input', 'change') };
}

const types = (events) => events.map(({ type }) => type);

/** What the controls say of the light: the hex field, and the names of the buttons that are pressed. */
const claims = (picker) => [
  part(picker, 'field').value,
  ...[...picker.shadowRoot.querySelectorAll('[aria-pressed=true]')].map(
    (one) => one.ariaLabel ?? textOf(one),
  ),
];

describe('<candle-color-picker>', () => {
  it('writes a swatch, and fires input then change', async () => {
    const { picker, device, events } = await setUp();
    await click(control(picker, 'Red'));
    await eventually(() => device.writes.length);
    expect(writesTo(device)).to.eql(['fffc 00ff0000']);
    expect(types(events)).to.eql(['input', 'change']);
  });

  it('follows the device in silence, and writes nothing when set from code', async () => {
    const { picker, driver, device, events } = await setUp();
    await driver.setColor('#00ff00');
    expect(picker.value).to.equal('#00ff00');
    picker.value = '#00F';
    picker.effect = 'flash';
    await picker.updateComplete;
    expect([picker.value, device.writes.length, events.length]).to.eql(['#0000ff', 1, 0]);
  });

  it('keeps the handle under the finger on a slow link, and ends on the last colour', async () => {
    const { picker, driver, radio, events } = await setUp();
    radio.latency = 120;
    const surface = part(picker, 'surface');
    const moved = [];
    const stop = driver.subscribe(() => moved.push(picker.value === (events.at(-1)?.seen ?? picker.value)));
    picker.addEventListener('input', (event) => (event.seen = picker.value));
    await mouse.down(surface, 0.1, 0.1);
    for (let step = 2; step < 9; step++) await mouse.move(surface, step / 10, 0.1);
    await mouse.up();
    const final = picker.value;
    await eventually(() => driver.state.color === final);
    stop();
    expect(moved).not.to.include(false);
    expect(types(events).filter((type) => type === 'change')).to.have.length(1);
    expect(picker.value).to.equal(final);
  });

  it('is dragged by touch', async () => {
    const { picker, driver, events } = await setUp();
    await touch.start(part(picker, 'surface'), 0.2, 0.5);
    await touch.move(part(picker, 'surface'), 0.5, 0.02);
    await touch.end();
    await eventually(() => types(events).includes('change') && driver.state.color === picker.value);
    expect(picker.value).to.match(/^#0.f.f.$/);
  });

  it('moves by arrow keys, and keeps its hue through black', async () => {
    const picker = await fixture(html`<candle-color-picker value="#ff0000"></candle-color-picker>`);
    part(picker, 'surface').focus();
    await press('ArrowRight');
    expect(picker.value).to.equal('#ff1500');
    control(picker, 'Brightness').focus();
    await press('Home');
    expect(picker.value).to.equal('#000000');
    await press('End');
    expect(picker.value).to.equal('#ff1500');
  });

  for (const typed of ['#F80', 'ff8800', '  #ff 88 00 ', '＃Ｆ８０', 'ff٨٨٠٠']) {
    it(`takes "${typed}" in the hex field`, async () => {
      const picker = await fixture(html`<candle-color-picker value="#000"></candle-color-picker>`);
      const events = record(picker, 'input', 'change');
      await fill(control(picker, 'Hex color'), typed);
      await press('Enter');
      expect([picker.value, control(picker, 'Hex color').value]).to.eql(['#ff8800', '#ff8800']);
      expect(types(events)).to.eql(['input', 'change']);
    });
  }

  it('says what is wrong with other text, keeps it, and writes nothing', async () => {
    const { picker, device, events } = await setUp();
    await fill(control(picker, 'Hex color'), '#ff88g0');
    await press('Enter');
    expect(textOf(part(picker, 'error'))).to.contain('3 or 6 hex digits');
    expect([control(picker, 'Hex color').value, picker.validity.badInput]).to.eql(['#ff88g0', true]);
    expect([device.writes.length, events.length]).to.eql([0, 0]);
    await press('Escape');
    expect([control(picker, 'Hex color').value, picker.checkValidity()]).to.eql(['#ff8800', true]);
  });

  it('leaves half-typed text alone when the device changes', async () => {
    const { picker, driver } = await setUp();
    await fill(control(picker, 'Hex color'), '#12');
    await driver.setColor('#00ff00');
    await picker.updateComplete;
    expect(control(picker, 'Hex color').value).to.equal('#12');
  });

  it('sets effect and speed, and brings them back after off and on', async () => {
    const { picker, driver, device } = await setUp();
    await click(control(picker, 'Flash'));
    await eventually(() => control(picker, 'Speed'));
    control(picker, 'Speed').focus();
    await press('End');
    await eventually(() => writesTo(device).at(-1) === 'fffb 00ff880000001100');
    await click(control(picker, 'Light on'));
    await eventually(() => driver.state.color === '#000000' && driver.state.effect === 'none');
    expect(writesTo(device).at(-1)).to.equal('fffc 00000000');
    await click(control(picker, 'Light on'));
    await eventually(() => driver.state.color === '#ff8800' && driver.state.effect === 'flash');
  });

  it('shows a failed write, fires ble-error and goes back to the device’s colour', async () => {
    const driver = fakeDriver(
      { color: '#00ff00' },
      { setColor: () => Promise.reject(new BleError('timeout')) },
    );
    const picker = await fixture(html`<candle-color-picker .driver=${driver}></candle-color-picker>`);
    const errors = record(picker, 'ble-error');
    await click(control(picker, 'Red'));
    await eventually(() => part(picker, 'error'));
    expect([picker.value, errors.map(({ detail }) => detail.error.code)]).to.eql(['#00ff00', ['timeout']]);
    expect([control(picker, 'Flash'), control(picker, 'White')]).to.eql([undefined, undefined]);
  });

  it('claims no light before the device has given one', async () => {
    const driver = fakeDriver({}, { setColor: async () => {}, setEffect: async () => {} });
    const picker = await fixture(html`<candle-color-picker .driver=${driver}></candle-color-picker>`);
    expect([claims(picker), part(picker, 'handle').checkVisibility()]).to.eql([[''], false]);
    expect([part(picker, 'surface').ariaValueText, control(picker, 'Brightness').ariaValueText]).to.eql([
      'Unknown',
      'Unknown',
    ]);
    expect([picker.matches(':state(unknown)'), picker.matches(':state(off)')]).to.eql([true, false]);
    await click(control(picker, 'Red'));
    await picker.updateComplete;
    expect(claims(picker)).to.eql(['#ff0000', 'Red', 'Light on']);
  });

  it('marks the colour of a lost link as old, until the next link has read it', async () => {
    const { picker, driver, radio } = await setUp();
    radio.setConditions({ inRange: false });
    await eventually(() => picker.matches(':state(stale)'));
    expect(textOf(part(picker, 'note'))).to.match(/^Last known · \d+ sec\.? ago$/);
    radio.setConditions({ inRange: true });
    await eventually(() => !picker.matches(':state(stale)'));
    expect(part(picker, 'note').hidden).to.equal(true);
    await driver.disconnect();
  });

  for (const [what, state, shown] of [
    ['its own colour', { color: '#0066ff' }, ['#0066ff', 'Blue', 'Light on']],
    ['no colour yet', {}, ['']],
  ]) {
    it(`shows nothing of an earlier driver’s write under one with ${what}`, async () => {
      const write = Promise.withResolvers();
      const earlier = fakeDriver(
        { status: 'reconnecting', color: '#00ff44', white: 40, effect: 'flash' },
        { setColor: () => write.promise, setEffect: async () => {} },
      );
      const picker = await fixture(html`<candle-color-picker .driver=${earlier}></candle-color-picker>`);
      const errors = record(picker, 'ble-error');
      await click(control(picker, 'Red'));
      picker.driver = fakeDriver(state, { setColor: async () => {}, setEffect: async () => {} });
      await picker.updateComplete;
      expect([claims(picker), picker.value, picker.effect]).to.eql([shown, state.color ?? '#ff8800', 'none']);
      write.reject(new BleError('timeout'));
      await nextFrame();
      expect([claims(picker), part(picker, 'error'), errors]).to.eql([shown, null, []]);
      picker.driver.set({ color: '#000000' });
      expect(picker.value).to.equal('#000000');
      await picker.updateComplete;
      await click(control(picker, 'Light on'));
      expect(picker.effect).to.equal('none');
    });
  }

  it('takes an effect in any letter case', async () => {
    const picker = await fixture(html`<candle-color-picker effect="Pulse"></candle-color-picker>`);
    expect([picker.effect, claims(picker).at(-1)]).to.eql(['pulse', 'Pulse']);
  });

  for (const [name, text] of [
    ['value', 'reddish'],
    ['effect', 'strobe'],
  ]) {
    it(`shows an error for ${name}="${text}" until it goes, with a driver or none`, async () => {
      for (const driver of [undefined, fakeDriver({ color: '#00ff00', effect: 'none' })]) {
        const picker = Object.assign(document.createElement('candle-color-picker'), { driver });
        const errors = record(picker, 'ble-error');
        picker.setAttribute(name, text);
        (await fixture(html`<div></div>`)).append(picker);
        await picker.updateComplete;
        expect(textOf(part(picker, 'error'))).to.contain(`${name}="${text}" is not understood`);
        picker.removeAttribute(name);
        await picker.updateComplete;
        expect([part(picker, 'error'), errors.length]).to.eql([null, 1]);
      }
    });
  }

  it('reads back whatever it wrote, in every numbering system and many languages', async () => {
    const picker = await fixture(html`<candle-color-picker></candle-color-picker>`);
    const field = part(picker, 'field');
    const colors = fc.nat(0xffffff).map((rgb) => `#${rgb.toString(16).padStart(6, '0')}`);
    for (const [seed, lang] of LANGUAGES.entries()) {
      picker.lang = lang;
      for (const color of fc.sample(colors, { seed, numRuns: 3 })) {
        picker.value = color;
        await picker.updateComplete;
        picker.value = '#000000';
        for (const type of ['input', 'change']) field.dispatchEvent(new Event(type));
        expect(picker.value, lang).to.equal(color);
      }
    }
  });

  it('is disabled while its device is disconnected', async () => {
    const { picker, driver, events } = await setUp();
    await driver.disconnect();
    await picker.updateComplete;
    await click(part(picker, 'surface'));
    await click(control(picker, 'Red'));
    expect(events).to.eql([]);
  });

  it('submits, resets and is disabled with its form', async () => {
    const form = await fixture(
      html`<form>
        <fieldset><candle-color-picker name="tint" value="#0f0"></candle-color-picker></fieldset>
      </form>`,
    );
    const picker = form.querySelector('candle-color-picker');
    const submitted = () => new FormData(form).get('tint');
    expect(submitted()).to.equal('#00ff00');
    await click(control(picker, 'Red'));
    expect(submitted()).to.equal('#ff0000');
    await fill(control(picker, 'Hex color'), 'nope');
    await press('Enter');
    expect(form.checkValidity()).to.equal(false);
    form.reset();
    await picker.updateComplete;
    expect([submitted(), control(picker, 'Hex color').value, form.checkValidity()]).to.eql([
      '#00ff00',
      '#00ff00',
      true,
    ]);
    form.querySelector('fieldset').disabled = true;
    await eventually(() => control(picker, 'Red').matches(':disabled'));
    expect(submitted()).to.equal(null);
  });

  it('is named by its label, and submits on Enter unless it is invalid', async () => {
    const form = await fixture(
      html`<form>
        <label for="tint">Porch</label>
        <candle-color-picker id="tint" name="tint"></candle-color-picker>
      </form>`,
    );
    const picker = form.querySelector('candle-color-picker');
    const submitted = [];
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      submitted.push(new FormData(form).get('tint'));
    });
    await picker.updateComplete;
    expect([part(picker, 'base').ariaLabel, picker.willValidate]).to.eql(['Porch', true]);
    for (const typed of ['nope', '#123']) {
      await fill(control(picker, 'Hex color'), typed);
      await press('Enter');
    }
    control(picker, 'Red').focus();
    await press('Enter');
    expect([submitted, picker.value]).to.eql([['#112233'], '#ff0000']);

    picker.setCustomValidity('Too bright.');
    await click(control(picker, 'Green'));
    part(picker, 'surface').focus();
    await press('Enter');
    expect([submitted.length, picker.validationMessage]).to.eql([1, 'Too bright.']);
    picker.setCustomValidity('');
    part(picker, 'surface').focus();
    await press('Enter');
    expect(submitted).to.eql(['#112233', '#00ff44']);
  });

  it('is enabled again when `disabled` is cleared', async () => {
    const picker = await fixture(html`<candle-color-picker disabled></candle-color-picker>`);
    picker.disabled = false;
    await eventually(() => control(picker, 'Red').matches(':enabled'));
  });
});
