import { expect, fixture } from '@open-wc/testing';
import '../../components/ble-slider/define.js';
import {
  board,
  innerControl,
  lineDriver,
  mountOn,
  received,
  slowWrites,
  statesOf,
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
} from '../support/browser.js';

const FAN = '<ble-slider characteristic="aa01" label="Fan" max="255"></ble-slider>';
const shows = (element, words) =>
  eventually(() => textOf(part(element, 'value')) === words, `never showed "${words}"`);

async function pressOn(element, ...keys) {
  element.focus();
  for (const key of keys) await press(key);
}

describe('<ble-slider>', () => {
  const mount = useBoard();

  it('shows the device’s value with its unit, and steps by key in its format', async () => {
    const { element, device } = await mount(
      '<ble-slider characteristic="aa01" format="int16be" scale="0.1" min="-10" max="30" step="0.5" unit="°C"></ble-slider>',
      board(undefined, 'ff ce'),
    );
    await shows(element, '-5.0°C');
    await pressOn(element, 'ArrowRight');
    await eventually(() => received(device).length && statesOf(element) === '');
    expect([received(device), element.value, innerControl(element).ariaValueText]).to.eql([
      ['ffd3'],
      -4.5,
      '-4.5°C',
    ]);
  });

  it('writes only the newest value of a drag, with `input` throughout and one `change`', async () => {
    const gate = slowWrites();
    const { element, device, stage } = await mount(FAN, board(undefined, '00', gate.handlers));
    const inputs = record(stage, 'input');
    const changes = record(stage, 'change');
    const slider = innerControl(element);
    await shows(element, '0');
    await mouse.down(slider, 0.2);
    for (const x of [0.4, 0.6, 0.8]) await mouse.move(slider, x);
    const underFinger = element.value;
    device.notify(0xaa01, [7]);
    await mouse.move(slider, 0.8, 0.6);
    expect([element.value, statesOf(element)]).to.eql([underFinger, 'pending']);
    await mouse.move(slider, 0.999);
    await mouse.up();
    gate.open();
    await eventually(() => statesOf(element) === '');
    expect([received(device).length, received(device)[1], element.value]).to.eql([2, 'ff', 255]);
    expect([inputs.length, changes.length]).to.eql([5, 1]);
  });

  it('shows what the device made of a value', async () => {
    let held = 0;
    const limited = { read: () => [held], write: ([value]) => void (held = Math.min(value, 200)) };
    const { element } = await mount(FAN, board(['read', 'write'], '', limited));
    await pressOn(element, 'End');
    await shows(element, '200');
  });

  it('shows a value beyond its range as it is', async () => {
    const { element } = await mount(
      '<ble-slider characteristic="aa01"></ble-slider>',
      board(undefined, 'c8'),
    );
    await shows(element, '200');
    expect(innerControl(element).value).to.equal('100');
  });

  it('goes back when a write fails, and says why', async () => {
    const { element, radio } = await mount(FAN, board(['write']));
    await pressOn(element, 'ArrowRight');
    await eventually(() => statesOf(element) === 'assumed');
    radio.inject({ effect: 'fail', on: 'write' });
    await click(innerControl(element), 0.9);
    await eventually(() => part(element, 'error') && innerControl(element).value === '1');
    expect(element.value).to.equal(1);
  });

  for (const [how, choose] of Object.entries({
    Home: (element) => pressOn(element, 'Home'),
    'a click': (element) => click(innerControl(element), 0.01),
  })) {
    it(`sends its lowest value by ${how}, though an unknown one’s thumb is there already`, async () => {
      const driver = lineDriver();
      const { element } = await mountOn(driver, '<ble-slider template="fan {value}"></ble-slider>');
      expect([element.value, textOf(part(element, 'value')), statesOf(element)]).to.eql([
        undefined,
        '–',
        'unknown',
      ]);
      await choose(element);
      await eventually(() => statesOf(element) === 'assumed');
      expect(driver.lines).to.eql(['fan 0']);
    });
  }

  it('follows a device through a template of JSON', async () => {
    const markup = `<ble-slider characteristic="aa01" format="json" template='{"f":{value}}'></ble-slider>`;
    await shows((await mount(markup, board(undefined, '7b 22 66 22 3a 34 30 7d'))).element, '40');
  });

  it('reads its own template back, and leaves another’s alone', async () => {
    const one = (name) => `<ble-slider characteristic="aa01" template="${name}={value};"></ble-slider>`;
    const { elements, device } = await mount(one('r') + one('g'), board(undefined, '72 3d 34 32 3b'));
    const [red, green] = elements;
    await shows(red, '42');
    await pressOn(green, 'End');
    await eventually(() => statesOf(green) === '');
    expect([received(device), green.value]).to.eql([['673d3130303b'], 100]);
  });

  for (const [attributes, advice] of [
    ['min="5" max="5"', 'above min'],
    ['step="0"', 'a number above 0'],
    ['value="half"', 'value="half" is not understood'],
    ['scale="0"', 'other than 0'],
  ]) {
    it(`says what is wrong with ${attributes}`, async () => {
      const element = await fixture(`<ble-slider ${attributes}></ble-slider>`);
      await eventually(() => textOf(part(element, 'error'))?.includes(advice));
    });
  }

  if (!isFirefox) {
    it('writes nothing for a scroll that starts on it, and follows a finger that goes sideways', async () => {
      const { element, device, stage } = await mount(FAN, board(['write']));
      stage.style.cssText = 'padding: 200px 0 2000px';
      await swipe(innerControl(element), 0.5, 0.5, { x: 0, y: -120 });
      expect([received(device), scrollY > 0]).to.eql([[], true]);
      await swipe(innerControl(element), 0.5, 0.5, { x: 250, y: 0 });
      await eventually(() => received(device).at(-1) === 'ff');
    });
  }
});
