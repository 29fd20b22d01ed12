import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-switch/define.js';
import { Driver } from '../../drivers/core/driver.js';
import {
  board,
  innerControl,
  isEnabled,
  lineDriver,
  mountOn,
  received,
  slowWrites,
  statesOf,
  useBoard,
} from '../support/board.js';
import { click, eventually, isFirefox, part, press, record, swipe, textOf } from '../support/browser.js';
import { bytes, fakeDriver } from '../support/rig.js';
import { allowSkippingTime } from '../support/skip-time.js';

const LED = '<ble-switch characteristic="aa01" label="LED"></ble-switch>';
const says = (element, words) =>
  eventually(() => textOf(part(element, 'note')) === words, `never said "${words}"`);

describe('<ble-switch>', () => {
  const mount = useBoard();

  it('follows the device with no event, and writes a byte for a click or Space', async () => {
    const { element, device, stage } = await mount(LED, board(undefined, '01'));
    const events = record(stage, 'input', 'change');
    await says(element, 'On');
    device.notify(0xaa01, [0]);
    await says(element, 'Off');
    expect(events).to.eql([]);

    await click(part(element, 'label'));
    await eventually(() => statesOf(element) === 'checked');
    await press(' ');
    await eventually(() => statesOf(element) === '');
    expect(received(device)).to.eql(['01', '00']);
    expect(events.map(({ type }) => type)).to.eql(['input', 'change', 'input', 'change']);
  });

  it('is unknown, then assumed, then stale on a characteristic that can only be written', async () => {
    const { element, radio, driver, stage } = await mount(LED, board(['write']));
    const errors = record(stage, 'ble-error');
    await says(element, 'Unknown');
    expect(statesOf(element)).to.equal('unknown');
    await click(innerControl(element));
    await says(element, 'On · Assumed');
    expect(statesOf(element)).to.equal('assumed checked');

    // The board may have restarted.
    radio.drop();
    await eventually(() => statesOf(element) === 'checked stale' && driver.state.status === 'connected');
    expect([errors, part(element, 'error')]).to.eql([[], null]);
  });

  it('is unknown, with no error, while a sketch has given the characteristic no value', async () => {
    let reads = 0;
    const { element, driver } = await mount(LED, board(['read', 'write'], '', { read: () => (reads++, []) }));
    await eventually(() => reads);
    await driver.describe('aa01');
    await element.updateComplete;
    expect([statesOf(element), part(element, 'error')]).to.eql(['unknown', null]);
  });

  it('reads back, and so shows a write that the device ignored', async () => {
    const { element, device } = await mount(LED, board(['read', 'write'], '00', { read: () => [0] }));
    await says(element, 'Off');
    await click(innerControl(element));
    await eventually(() => received(device).length && statesOf(element) === '');
    expect(element.checked).to.equal(false);
  });

  it('polls a characteristic that cannot notify', async () => {
    const time = allowSkippingTime();
    try {
      const { element, device } = await mount(LED, board(['read', 'write']));
      await says(element, 'Off');
      device.notify(0xaa01, [1]);
      time.skip(5000);
      await says(element, 'On');
    } finally {
      time.restore();
    }
  });

  it('goes back when a write fails, and says why until one works', async () => {
    const { element, device, radio, stage } = await mount(LED);
    const errors = record(stage, 'ble-error');
    await says(element, 'Off');
    radio.inject({ effect: 'fail', on: 'write' });
    await click(innerControl(element));
    await eventually(() => part(element, 'error') && !element.checked);
    device.notify(0xaa01, [1]);
    await says(element, 'On');
    expect([errors.length, !!part(element, 'error')]).to.eql([1, true]);
    await click(innerControl(element));
    await eventually(() => !part(element, 'error') && received(device).length === 1);
  });

  it('goes back also under a framework that hands each change straight back', async () => {
    const { element, radio } = await mount(LED);
    await says(element, 'Off');
    element.addEventListener('change', () => (element.checked = true));
    radio.inject({ effect: 'fail', on: 'write' });
    radio.inject({ effect: 'hang', on: 'read' });
    await click(innerControl(element));
    await eventually(() => part(element, 'error') && !element.checked);
  });

  it('is pending, and not assumed, while it reads back', async () => {
    const gate = Promise.withResolvers();
    let reads = 0;
    const read = () => (reads++ ? gate.promise : [0]);
    const { element } = await mount(LED, board(['read', 'write'], '', { read }));
    await says(element, 'Off');
    element.click();
    await eventually(() => reads === 2);
    await element.updateComplete;
    expect(statesOf(element)).to.equal('checked pending');
    gate.resolve([1]);
    await eventually(() => statesOf(element) === 'checked');
  });

  it('knows nothing of another device that its driver connects to', async () => {
    const driver = Object.assign(lineDriver(), { device: {} });
    const { element } = await mountOn(driver, '<ble-switch></ble-switch>');
    element.click();
    await says(element, 'On · Assumed');
    driver.device = {};
    driver.set({ status: 'connecting' });
    await says(element, 'Unknown');
  });

  it('waits for a link that is on its way, and says so', async () => {
    const { element, device, radio } = await mount(LED);
    await says(element, 'Off');
    radio.setConditions({ inRange: false });
    await eventually(() => element.matches(':state(stale)'));
    await click(innerControl(element));
    await says(element, 'On · Waiting for the device');
    radio.heal();
    await says(element, 'On');
    expect(received(device)).to.eql(['01']);
  });

  for (const [attributes, held, checked, written] of [
    ['on="255"', '80', true, '00'],
    ['on="0" off="1"', '01', false, '00'],
    ['format="bool"', '01', true, '00'],
    ['format="text" on="ON" off="OFF"', '4f 46 46 0a', false, '4f4e'],
    ['format="number"', '31', true, '30'],
    ['format="hex" on="A0 01" off="a000"', 'a0 01', true, 'a000'],
    ['format="uint16be" on="2.5" scale="0.1"', '00 00', false, '0019'],
    ['template="led {value}"', '6c 65 64 20 31', true, '6c65642030'],
  ]) {
    it(`with ${attributes} reads ${held} and writes ${written}`, async () => {
      const markup = `<ble-switch characteristic="aa01" ${attributes}></ble-switch>`;
      const { element, device } = await mount(markup, board(undefined, held));
      await says(element, checked ? 'On' : 'Off');
      await click(innerControl(element));
      await eventually(() => statesOf(element) === (checked ? '' : 'checked'));
      expect(received(device)).to.eql([written]);
    });
  }

  it('writes nothing of a value that its format cannot hold', async () => {
    const { element, device } = await mount('<ble-switch characteristic="aa01" on="300"></ble-switch>');
    await click(innerControl(element));
    await eventually(() => textOf(part(element, 'error'))?.includes('300') && !element.checked);
    expect(received(device)).to.eql([]);
  });

  it('never merges its writes with those of another on the same characteristic', async () => {
    const gate = slowWrites();
    const one = (on) => `<ble-switch characteristic="aa01" on="${on}" off="9"></ble-switch>`;
    const { elements, device } = await mount(
      [1, 2, 3].map(one).join(''),
      board(undefined, '08', gate.handlers),
    );
    for (const element of elements) element.click();
    gate.open();
    await eventually(() => elements.map(statesOf).join() === 'assumed checked,assumed checked,checked');
    expect(received(device)).to.eql(['01', '02', '03']);
  });

  it('works under a driver that is no GattDriver', async () => {
    class Plain extends Driver {
      constructor(options) {
        super({ filters: [{ services: [0xaa00] }], services: [0xaa00], state: {} }, options);
      }
      async setUp() {}
    }
    const { element, device } = await mount(LED, board(), Plain);
    await says(element, 'Off');
    element.click();
    element.click();
    element.remove();
    await eventually(() => received(device).join() === '01,00' || received(device).join() === '00');
  });

  it('sends a line with no characteristic', async () => {
    const driver = lineDriver();
    const { element } = await mountOn(driver, '<ble-switch template="led {value}" on="on"></ble-switch>');
    await click(innerControl(element));
    await says(element, 'On · Assumed');
    expect(driver.lines).to.eql(['led on']);
  });

  for (const [attributes, advice] of [
    ['', 'cannot send text'],
    ['characteristic="aa01"', 'cannot'],
    ['characteristic="aa01" format="unit8"', 'format="unit8" is not understood'],
    ['template="led {val}"', 'with {value} in it'],
  ]) {
    it(`is disabled, and says "${advice}", with ${attributes || 'nowhere to write'}`, async () => {
      const element = await fixture(`<ble-switch ${attributes}></ble-switch>`);
      if (!attributes.includes('format')) element.driver = fakeDriver({});
      await eventually(() => textOf(part(element, 'error'))?.includes(advice));
      expect(isEnabled(element)).to.equal(false);
    });
  }

  it('shows what code sets as assumed, until the device reports', async () => {
    const { element, device } = await mount(LED);
    await says(element, 'Off');
    element.checked = true;
    await says(element, 'On · Assumed');
    device.notify(0xaa01, bytes('00'));
    await says(element, 'Off');
    expect(received(device)).to.eql([]);
  });

  if (!isFirefox) {
    it('writes nothing for a scroll that starts on it', async () => {
      const { element, device, stage } = await mount(LED);
      stage.style.cssText = 'padding: 200px 0 2000px';
      await swipe(innerControl(element), 0.5, 0.5, { x: 0, y: -120 });
      expect([received(device), scrollY > 0]).to.eql([[], true]);
    });
  }

  it('has a name with no label', async () => {
    const element = await fixture(html`<ble-switch></ble-switch>`);
    expect(innerControl(element).ariaLabel).to.equal('Switch');
  });
});
