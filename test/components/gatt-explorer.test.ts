import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-device/define.js';
import '../../components/ble-value/define.js';
import '../../components/gatt-explorer/define.js';
import { readCapture } from '../../drivers/capture/index.js';
import { defineCharacteristic } from '../../drivers/core/characteristic.js';
import { GattDriver } from '../../drivers/devices/gatt/driver.js';
import { VirtualEnvironmentSensor } from '../../drivers/devices/gatt/virtual.js';
import { GrillDriver } from '../../drivers/devices/grill/driver.js';
import { VirtualGrill } from '../../drivers/devices/grill/virtual.js';
import { VirtualDevice } from '../../drivers/radios/virtual/index.js';
import { click, control, eventually, fill, part, press, record, textOf } from '../support/browser.js';
import { eventsOf } from '../support/captures.js';
import { connectedRig, writesTo } from '../support/rig.js';

const FINDER = 'What the device’s display shows';

const parts = (element, name) => [...element.shadowRoot.querySelectorAll(`[part~="${name}"]`)];
const row = (element, uuid) =>
  parts(element, 'characteristic').find((one) => textOf(one.querySelector('code')).startsWith(uuid));
const button = (within, name) => [...within.querySelectorAll('button')].find((one) => textOf(one) === name);

async function enter(field, text) {
  await fill(field, text);
  await press('Enter');
}

describe('<gatt-explorer>', () => {
  let rig;
  async function mount(device, services, Driver = GattDriver) {
    rig = await connectedRig(Driver, device, { services });
    const element = await fixture(html`<gatt-explorer .driver=${rig.driver}></gatt-explorer>`);
    await eventually(() => part(element, 'service'));
    return { ...rig, element };
  }

  async function mountGrill(Driver?) {
    const made = await mount(new VirtualGrill({ probes: [31.9, 31.9], interval: 0 }), ['ffb0'], Driver);
    await click(control(made.element, 'Subscribe'));
    await eventually(() => (made.device.sendFrame(), part(made.element, 'entry')));
    return made;
  }

  const gadget = (...characteristics) =>
    mount(
      new VirtualDevice({
        advertisement: { services: [0xaa00] },
        services: [{ uuid: 0xaa00, characteristics }],
      }),
      ['aa00'],
    );

  afterEach(() => rig?.driver.disconnect());

  it('gives a characteristic that can be read one short row, on a phone too', async () => {
    const { element } = await gadget({ uuid: 0xaa01, properties: ['read'], value: [1] });
    element.style.width = '344px';
    expect(row(element, 'aa01').offsetHeight).to.be.at.most(72);
  });

  it('records while Record is pressed, and saves a file that opens as a recording', async () => {
    function write([byte]) {
      if (byte === 0xee) throw new Error('Refused');
      rig.device.notify(0xaa02, [byte + 1]);
    }
    const { element, device } = await gadget(
      { uuid: 0xaa01, properties: ['read'] },
      { uuid: 0xaa02, properties: ['write', 'notify'], write },
    );
    await click(control(element, 'Subscribe'));
    await click(control(element, 'Read'));
    await eventually(() => device.isSubscribed(0xaa02) && part(element, 'entry'));
    expect(button(part(element, 'recorder'), 'Save').disabled).to.equal(true);

    await click(control(element, 'Record'));
    const field = row(element, 'aa02').querySelector('input');
    await enter(field, 'ee');
    await eventually(() => part(element, 'error'));
    await enter(field, '01');
    await eventually(() => textOf(part(element, 'recorder')).includes('Events: 2.'));
    await click(control(element, 'Record'));
    device.notify(0xaa02, [9]);

    const { click: nativeClick } = HTMLAnchorElement.prototype;
    let link;
    HTMLAnchorElement.prototype.click = function () {
      link = { name: this.download, url: this.href };
    };
    try {
      await click(control(element, 'Save'));
      await eventually(() => link);
    } finally {
      HTMLAnchorElement.prototype.click = nativeClick;
    }
    const [recording] = await readCapture(await (await fetch(link.url)).blob());
    expect([link.name, ...eventsOf(recording)]).to.eql(['recording.json', 'write aa02 01', 'notify aa02 02']);
    expect(recording.services[0].characteristics.map(({ uuid }) => uuid.slice(4, 8))).to.eql([
      'aa01',
      'aa02',
    ]);
  });

  it('finds big-endian tenths at offset 2 on the grill, and gives code that reads them', async () => {
    const { element, device, driver } = await mountGrill();
    await enter(control(element, FINDER), '31,9');
    await eventually(() => parts(element, 'candidate').length > 1);
    expect(textOf(parts(element, 'candidate')[1])).to.contain('Offset 4');
    device.setProbe(1, -7.5);
    await enter(control(element, FINDER), '-7.5');
    await eventually(() => parts(element, 'candidate').length === 1);
    expect(textOf(part(element, 'candidate'))).to.equal(
      'Offset 2 16-bit signed · big-endian · ÷ 10 · ffb2 -7.5',
    );

    const code = part(element, 'code').textContent;
    const heard = [];
    const reading = new Function('defineCharacteristic', `${code} return reading;`)(defineCharacteristic);
    driver.watch(reading, (celsius) => heard.push(celsius));
    await eventually(() => (device.setProbe(1, 104.2), heard.length));
    expect(heard[0]).to.equal(104.2);
    await eventually(() => textOf(part(element, 'candidate')).endsWith('104.2'));
  });

  it('gives tags that, pasted into a page, show the grill’s probe', async () => {
    const { element } = await mountGrill();
    await enter(control(element, FINDER), '31.9');
    await eventually(() => part(element, 'tags'));
    const page = await fixture(part(element, 'tags').textContent.replace('>', ' simulate>'));
    await page.updateComplete;
    await page.driver.connect();
    const grill = page.simulator.devices.find(({ connected }) => connected);
    await eventually(() => (grill.setProbe(1, -7.5), textOf(page.querySelector('ble-value')) === '-7.5'));
    await page.driver.disconnect();
  });

  it('finds a number that is sent as text, and gives tags and code that read it', async () => {
    const value = new TextEncoder().encode('temp:23.5,hum:48');
    const { element, driver } = await gadget({ uuid: 0xaa01, properties: ['read'], value });
    await click(control(element, 'Read'));
    await eventually(() => part(element, 'entry'));
    await enter(control(element, FINDER), '23.5');
    await eventually(() => part(element, 'tags'));
    expect(textOf(part(element, 'candidate'))).to.equal('Sent as text numbers · temp · aa01 23.5');

    const logged = [];
    const run = new Function('driver', 'console', part(element, 'code').textContent);
    run(driver, { log: (number) => logged.push(number) });
    const page = await fixture(part(element, 'tags').textContent);
    page.driver = driver;
    await eventually(() => logged[0] === 23.5 && textOf(page.querySelector('ble-value')) === '23.5');
  });

  it('gives the code of the layout that is chosen, and keeps the list when a reading is refused', async () => {
    const { element } = await mountGrill();
    await enter(control(element, FINDER), '31.9');
    await eventually(() => part(element, 'candidate'));
    await click(parts(element, 'candidate')[1]);
    await eventually(() => textOf(part(element, 'code')).includes('getInt16(4)'));
    for (const [typed, why] of [
      ['1,234', 'decimals or thousands'],
      ['hot', 'Type a number'],
      ['77.7', 'None of these'],
    ]) {
      await enter(control(element, FINDER), typed);
      await eventually(() => textOf(part(element, 'error'))?.includes(why), why);
      expect([control(element, FINDER).value, textOf(part(element, 'code')).includes('(4)')]).to.eql([
        typed,
        true,
      ]);
    }
    await click(control(element, 'Start over'));
    await eventually(() => !part(element, 'candidate'));
  });

  it('marks the bytes that change, in a log that pauses and is bounded', async () => {
    const { element, device } = await mountGrill();
    const marked = () => [...part(element, 'entry').querySelectorAll('mark')].map(textOf).join();
    device.setProbe(1, 32);
    await eventually(() => marked() === '40');
    await click(control(element, 'Pause'));
    const before = parts(element, 'entry').length;
    for (let frame = 0; frame < 600; frame++) device.setProbe(2, frame);
    await element.updateComplete;
    expect(parts(element, 'entry')).to.have.length(before);
    await click(control(element, 'Pause'));
    await eventually(() => parts(element, 'entry').length === 500);
    await click(control(element, 'Clear'));
    await eventually(() => !part(element, 'entry'));
  });

  it('stays subscribed through a lost link, until it is removed', async () => {
    const { element, device, radio } = await mountGrill();
    radio.setConditions({ inRange: false });
    await eventually(
      () => textOf(part(element, 'value')).includes('Last known') && control(element, 'Write').disabled,
    );
    radio.heal();
    await eventually(() => !textOf(element).includes('Last known'));
    element.remove();
    await eventually(() => !device.isSubscribed(0xffb2));
  });

  it('works under another driver, and leaves that driver’s subscription alone', async () => {
    const { element, device, driver } = await mountGrill(GrillDriver);
    await click(control(element, 'Subscribe'));
    device.setProbe(1, 50);
    expect(driver.state.probes[0]).to.equal(50);
  });

  it('writes hex and text by either write type, and nothing that is unclear', async () => {
    const { element, device, radio } = await gadget({
      uuid: 0xaa01,
      properties: ['write', 'writeWithoutResponse'],
    });
    const field = control(element, 'Value to write');
    const write = radio.write.bind(radio);
    const acknowledged = [];
    radio.write = (...args) => (acknowledged.push(args[3]), write(...args));
    await enter(field, '0x01,0x02');
    await enter(field, '102');
    await eventually(() => textOf(part(element, 'error'))?.includes('“102” has an odd number'));
    control(element, 'Format').value = 'text';
    await click(control(element, 'Write without response'));
    await eventually(() => parts(element, 'entry').length === 2);
    expect([writesTo(device), acknowledged]).to.eql([
      ['aa01 0102', 'aa01 313032'],
      [true, false],
    ]);
    expect(part(element, 'error')).to.equal(null);
  });

  it('shows a failure beside its characteristic, and fires it', async () => {
    const { element, radio } = await gadget({ uuid: 0xaa01, properties: ['read', 'notify'], secure: true });
    const errors = record(element, 'ble-error');
    radio.setConditions({ paired: false });
    await click(control(element, 'Read'));
    await click(control(element, 'Subscribe'));
    await eventually(() => errors.length === 2 && control(element, 'Subscribe').ariaPressed === 'false');
    expect(textOf(row(element, 'aa01'))).to.contain('needs pairing');
  });

  it('decodes standard values, and others by their descriptors', async () => {
    const { element } = await mount(new VirtualEnvironmentSensor({ interval: 0 }));
    await click(button(row(element, '2a6e'), 'Read'));
    await eventually(() => textOf(part(element, 'value')) === '21.5°C 66 08');
    const own = row(element, 'b1e00001');
    await click(button(own, 'Read'));
    await click(button(own, 'Descriptors'));
    await eventually(() => /^Enclosure temperature.*24°C f0 00.*sint16 × 0.1 °C/.test(textOf(own)));
  });

  it('keeps what it read on an earlier link as last known, until it is read again', async () => {
    const { element, driver } = await gadget({ uuid: 0x2a6e, properties: ['read'], value: [0x66, 0x08] });
    await click(control(element, 'Read'));
    await eventually(() => textOf(part(element, 'value')) === '21.5°C 66 08');
    await driver.disconnect();
    await driver.connect();
    await element.updateComplete;
    expect(control(element, 'Read').disabled).to.equal(false);
    expect(textOf(part(element, 'value'))).to.equal('21.5°C 66 08 Last known');
    await click(control(element, 'Read'));
    await eventually(() => textOf(part(element, 'value')) === '21.5°C 66 08');
  });

  it('shows a refused frame with its bytes and the reason, until a good one comes', async () => {
    const { element, device } = await gadget({ uuid: 0x2a6f, properties: ['notify'] });
    await click(control(element, 'Subscribe'));
    await eventually(() => device.isSubscribed(0x2a6f));
    device.notify(0x2a6f, [0x3c, 0x28]);
    await eventually(() => textOf(part(element, 'value')) === '3c 28');
    expect(textOf(part(element, 'error'))).to.contain('103, which is out of range');
    device.notify(0x2a6f, [0x7c, 0x15]);
    await eventually(() => textOf(part(element, 'value')) === '55% 7c 15');
    expect(part(element, 'error')).to.equal(null);
  });

  it('shows a stored measurement with its own time', async () => {
    const value = [0x02, 0xb8, 0x41, 0xe4, 0x07, 0x08, 0x1c, 0x04, 0x39, 0x01];
    const { element } = await mount(
      new VirtualDevice({
        advertisement: { services: [0x181d] },
        services: [{ uuid: 0x181d, characteristics: [{ uuid: 0x2a9d, properties: ['read'], value }] }],
      }),
      ['181d'],
    );
    await click(control(element, 'Read'));
    await eventually(() => part(element, 'value'));
    expect(textOf(part(element, 'value'))).to.match(/^84\.12 kg .* Last known · Measured Aug 28, 2020/);
  });

  it('keeps a device’s text as text, and tells two of one UUID apart', async () => {
    const markup = new TextEncoder().encode('<img src=x>');
    const { element } = await gadget(
      { uuid: 0xaa01, properties: ['read'], value: [1] },
      { uuid: 0xaa01, properties: ['read'], value: markup },
    );
    const [first, second] = parts(element, 'characteristic');
    await click(button(second, 'Read'));
    await eventually(() => textOf(second).includes('<img src=x>'));
    expect([first.querySelector('[part=value]'), element.shadowRoot.querySelector('img')]).to.eql([
      null,
      null,
    ]);
  });
});
