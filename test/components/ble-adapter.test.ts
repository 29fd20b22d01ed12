import { expect, fixture, html } from '@open-wc/testing';
import fc from 'fast-check';
import '../../components/ble-adapter/define.js';
import { parsePasskey } from '../../components/ble-adapter/passkey.js';
import { BleError } from '../../drivers/index.js';
import { createBluetooth } from '../../drivers/virtual.js';
import { crowd, room } from '../../stories/support/nearby.js';
import {
  click,
  control,
  eventually,
  fill,
  isFirefox,
  part,
  press,
  record,
  swipe,
  textOf,
  type,
} from '../support/browser.js';

const rowsOf = (adapter) => [...adapter.shadowRoot.querySelectorAll('[part="device"]')];
const isOn = (adapter, name) => control(adapter, name).getAttribute('aria-checked') === 'true';

async function shown(radio = room()) {
  const adapter = await fixture(html`<ble-adapter .bluetooth=${createBluetooth(radio)}></ble-adapter>`);
  await eventually(() => rowsOf(adapter).length);
  async function push(name) {
    await eventually(() => control(adapter, name)?.disabled === false, `no ${name}`);
    await click(control(adapter, name));
  }
  return { radio, adapter, push, focused: () => textOf(adapter.shadowRoot.activeElement) };
}

/** With the chest strap's row open. */
async function opened(radio?) {
  const rig = await shown(radio);
  const row = rowsOf(rig.adapter)[1];
  await click(row.querySelector('button'));
  return { ...rig, row, info: async () => (await rig.radio.adapter.devices())[1] };
}

describe('<ble-adapter>', () => {
  it('switches power and discoverability, and follows changes from elsewhere', async () => {
    const { radio, adapter, push } = await shown();
    await push('Discoverable');
    await eventually(() => isOn(adapter, 'Discoverable'));
    await push('Power');
    await eventually(() => !isOn(adapter, 'Power') && !isOn(adapter, 'Discoverable'));
    expect([radio.powered, control(adapter, 'Discoverable').disabled]).to.eql([false, true]);
    radio.powered = true;
    await eventually(() => isOn(adapter, 'Power') && adapter.matches(':state(powered)'));
  });

  it('renames the adapter, and keeps what was typed if that is refused', async () => {
    const { radio, adapter, push } = await shown();
    await push('Rename adapter');
    await eventually(() => part(adapter, 'field'));
    part(adapter, 'field').value = 'x'.repeat(249);
    await press('Enter');
    await eventually(() => /248 bytes/.test(textOf(part(adapter, 'error'))));
    expect(part(adapter, 'field').value).to.have.length(249);
    await fill(part(adapter, 'field'), ' Kitchen ');
    await press('Enter');
    await eventually(() => textOf(part(adapter, 'name')) === 'Kitchen' && !part(adapter, 'field'));
    expect((await radio.adapter.info()).name).to.equal('Kitchen');
    expect(adapter.shadowRoot.activeElement === control(adapter, 'Rename adapter')).to.equal(true);
  });

  it('trusts, blocks and renames a device', async () => {
    const { adapter, row, info, push } = await opened();
    await expect(adapter).to.be.accessible();
    for (const name of ['Trusted', 'Blocked', 'Rename']) await push(name);
    await type('Mine');
    await press('Enter');
    await eventually(() => /^Mine \S+ Trusted Blocked$/.test(textOf(row.querySelector('button'))));
    expect(await info()).to.include({ alias: 'Mine', trusted: true, blocked: true });
  });

  it('asks before it removes a device, which a search finds again', async () => {
    const { radio, adapter, push, focused } = await opened();
    await push('Remove');
    await eventually(() => focused() === 'Cancel');
    expect(await radio.adapter.devices()).to.have.length(5);
    await push('Remove');
    await eventually(() => rowsOf(adapter).length === 4 && focused() === 'Known devices');
    await push('Find devices');
    await eventually(() => rowsOf(adapter).length === 5);
    adapter.remove();
    await eventually(async () => !(await radio.adapter.info()).discovering);
  });

  it('shows the passkey, pairs on Confirm, and is silent on Cancel', async () => {
    const { adapter, row, info, push, focused } = await opened();
    const errors = record(adapter, 'ble-error');
    await push('Pair');
    await eventually(() => textOf(part(adapter, 'passkey')) === '965826' && focused() === 'Cancel');
    await expect(adapter).to.be.accessible();
    await press('Enter');
    await push('Pair');
    expect((await info()).paired).to.equal(false);
    await push('Confirm');
    await eventually(() => textOf(row).includes('Paired') && focused()?.startsWith('Chest strap'));
    expect(errors).to.eql([]);
  });

  it('takes a typed passkey, and refuses one that is not six digits', async () => {
    const radio = room();
    let answer;
    radio.pairing.pair = async (device, agent) => void (answer = await agent({ kind: 'enter', device }));
    const { adapter, row, push } = await opened(radio);
    await push('Pair');
    await eventually(() => control(adapter, 'Passkey'));
    await type('012');
    await press('Enter');
    await eventually(() => textOf(row).includes('six digits'));
    await fill(control(adapter, 'Passkey'), '012 345');
    await press('Enter');
    await eventually(() => answer === '012345');
    expect(['٠١٢٣٤٥', '０１２-３４５', '01234a', '0123456'].map(parsePasskey)).to.eql([
      '012345',
      '012345',
      undefined,
      undefined,
    ]);
  });

  it('reads a passkey in every set of digits', () => {
    const digits = fc.constantFrom(...Intl.supportedValuesOf('numberingSystem'));
    const property = fc.property(digits, fc.nat(999_999), (numberingSystem, passkey) => {
      const typed = passkey.toLocaleString('en', {
        numberingSystem,
        minimumIntegerDigits: 6,
        useGrouping: false,
      });
      expect(parsePasskey(typed), typed).to.equal(String(passkey).padStart(6, '0'));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('says that a virtual adapter is simulated', async () => {
    const { adapter } = await shown();
    expect([textOf(adapter).includes('Simulated'), adapter.matches(':state(simulated)')]).to.eql([
      true,
      true,
    ]);
  });

  it('scrolls from a switch, and leaves it as it was', async function () {
    if (isFirefox) this.skip();
    const { radio, adapter } = await shown();
    adapter.style.marginBottom = '200vh';
    await swipe(control(adapter, 'Power'), 0.5, 0.5, { x: 0, y: -80 });
    expect(scrollY).to.be.above(30);
    expect(radio.powered).to.equal(true);
  });

  it('shows nothing of an earlier adapter’s failure', async () => {
    const { radio, adapter, push } = await shown();
    const errors = record(adapter, 'ble-error');
    let refuse;
    radio.adapter.configure = () => new Promise((_, reject) => (refuse = reject));
    await push('Power');
    adapter.bluetooth = createBluetooth(crowd(2));
    await eventually(() => rowsOf(adapter).length === 2);
    refuse(new BleError('not-permitted', 'Not you.'));
    await push('Discoverable');
    await eventually(() => isOn(adapter, 'Discoverable'));
    expect(errors).to.eql([]);
  });

  it('shows a passkey to type on the device, until pairing ends', async () => {
    const radio = room();
    let finish;
    radio.pairing.pair = async (device, agent) => {
      await agent({ kind: 'display', device, passkey: '004217' });
      await new Promise((resolve) => (finish = resolve));
    };
    const { adapter, push } = await opened(radio);
    await push('Pair');
    await eventually(() => textOf(part(adapter, 'passkey')) === '004217' && !control(adapter, 'Confirm'));
    finish();
    await eventually(() => !part(adapter, 'passkey'));
  });

  it('leaves a switch as it was when the adapter refuses', async () => {
    const { radio, adapter, push } = await shown();
    const errors = record(adapter, 'ble-error');
    radio.adapter.configure = () => Promise.reject(new BleError('not-permitted', 'Not you.'));
    await push('Power');
    await eventually(() => textOf(part(adapter, 'error')) === 'Not you.');
    expect([isOn(adapter, 'Power'), errors.length]).to.eql([true, 1]);
  });

  it('locks and marks what it shows while the adapter is lost, and recovers by itself', async () => {
    const { radio, adapter } = await shown();
    const { info } = radio.adapter;
    radio.adapter.info = () => Promise.reject(new BleError('connect-failed', 'No bridge.'));
    radio.powered = false;
    await eventually(() => adapter.matches(':state(stale)') && textOf(adapter).includes('Last known'));
    expect(control(adapter, 'Power').disabled).to.equal(true);
    radio.adapter.info = info;
    await eventually(() => !part(adapter, 'error') && !control(adapter, 'Power').disabled);
  });

  it('lists every paired device, and counts the strangers that it leaves out', async () => {
    const radio = crowd(210);
    radio.setConditions({ paired: false });
    radio.setConditions({ paired: true }, radio.devices[209]);
    const { adapter } = await shown(radio);
    expect([rowsOf(adapter).length, textOf(rowsOf(adapter)[0]).slice(0, 10)]).to.eql([201, 'Sensor 210']);
    expect(textOf(adapter)).to.contain('Not shown: 9');
  });

  it('says why it cannot work on a browser’s own Bluetooth', async () => {
    const adapter = await fixture(html`<ble-adapter></ble-adapter>`);
    expect(textOf(part(adapter, 'status'))).to.contain('--admin');
  });
});
