import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-chart/define.js';
import '../../components/ble-terminal/define.js';
import { UartDriver } from '../../drivers/devices/uart/driver.js';
import { VirtualUart } from '../../drivers/devices/uart/virtual.js';
import { click, control, eventually, part, press, record, textOf, type } from '../support/browser.js';
import { replace, restoreAll } from '../support/replace.js';
import { connectedRig, fakeDriver } from '../support/rig.js';
import { settled } from '../support/samples.js';
import { allowSkippingTime } from '../support/skip-time.js';

const rowsOf = (element) =>
  [...element.shadowRoot.querySelectorAll('[part~=line], [part=mark]')].map((row) => textOf(row));

const numbered = (from, count) => Array.from({ length: count }, (_, at) => `line ${from + at}\n`).join('');

describe('<ble-terminal>', () => {
  let rig, element;

  async function shows(rows) {
    await eventually(() => rowsOf(element).join('|') === rows.join('|')).catch(() => {});
    expect(rowsOf(element)).to.eql(rows);
  }

  async function send(text) {
    await click(control(element, 'Message'));
    await type(text);
    await press('Enter');
  }

  const written = () => rig.device.writes.map(({ value }) => new TextDecoder().decode(value));

  beforeEach(async () => {
    rig = await connectedRig(UartDriver, new VirtualUart({ interval: 0 }));
    element = await fixture(html`<ble-terminal .driver=${rig.driver}></ble-terminal>`);
    await settled(element);
  });

  afterEach(async () => {
    restoreAll();
    await rig.driver.disconnect();
  });

  it('shows repeated lines, and a prompt that has no line end', async () => {
    rig.device.print('hi\r\nhi\r\n>');
    await shows(['hi', 'hi', '>']);
    rig.device.print('>');
    await shows(['hi', 'hi', '>>']);
    await send('go');
    await shows(['hi', 'hi', '>>', 'go Sent', 'Driving']);
  });

  it('sends with the line ending, and fires input and change', async () => {
    const events = [];
    for (const name of ['input', 'change']) {
      element.addEventListener(name, () => events.push(`${name} ${element.value}`));
    }
    await send('go');
    expect([events, element.value]).to.eql([['input g', 'input go', 'change go'], '']);
    element.setAttribute('line-ending', 'CRLF');
    await type('a');
    await click(control(element, 'Send'));
    await eventually(() => written().length === 2);
    expect(written()).to.eql(['go\n', 'a\r\n']);
  });

  it('steps through what was sent, and back to the draft', async () => {
    for (const text of ['a', 'b', 'b']) await send(text);
    await type('c');
    const values = [];
    for (const key of ['Up', 'Up', 'Up', 'Down', 'Down', 'Down']) {
      await press(`Arrow${key}`);
      values.push(control(element, 'Message').value);
    }
    expect(values.join('')).to.equal('baabcc');
  });

  it('marks a message that failed, and gives it back', async () => {
    const errors = record(element, 'ble-error');
    await send('x');
    await shows(['x Sent', 'Got "x"']);
    replace(rig.radio, 'write', () => Promise.reject(new Error('No.')));
    await send('go');
    await shows(['x Sent', 'Got "x"', 'go Not sent']);
    expect([element.value, errors.length]).to.eql(['go', 1]);
  });

  it('shows control characters, and obeys none', async () => {
    rig.device.print('\x1b[2Ja\x07\u202eb\u2028\x9b\n');
    await shows([String.raw`\x1b[2Ja\x07\u202eb\u2028\u009b`]);
  });

  it('shows bytes and times, saves what it shows, and clears', async () => {
    rig.device.print([0x68, 0xff, 0x0d]);
    rig.device.print([0x0a]);
    await click(control(element, 'Hex'));
    await shows(['68 ff 0d 0a']);
    await click(control(element, 'Timestamps'));
    expect(rowsOf(element)[0]).to.match(/^\d\d:\d\d:\d\d\.\d{3} 68 ff 0d 0a$/);
    let file;
    replace(URL, 'createObjectURL', (blob) => void (file = blob));
    replace(HTMLAnchorElement.prototype, 'click', () => {});
    await click(control(element, 'Save'));
    expect(await file.text()).to.match(/^\d{4}-\S+Z 68 ff 0d 0a\n$/);
    await click(control(element, 'Clear'));
    await shows([]);
  });

  it('marks where a link ended, and joins no line across it', async () => {
    rig.device.print('12');
    await shows(['12']);
    await click(control(element, 'Message'));
    rig.radio.setConditions({ inRange: false });
    await shows(['12', 'Link lost']);
    expect(control(element, 'Send').disabled).to.equal(true);
    rig.radio.heal();
    await eventually(() => rig.driver.state.status === 'connected');
    rig.device.print('34\n');
    await shows(['12', 'Link lost', '34']);
    expect(element.shadowRoot.activeElement).to.equal(control(element, 'Message'));
    await rig.driver.disconnect();
    await shows(['12', 'Link lost', '34', 'Disconnected']);
  });

  it('follows the end unless a person has scrolled up', async () => {
    const log = part(element, 'log');
    const isAtEnd = () => log.scrollHeight - log.scrollTop - log.clientHeight < 2;
    rig.device.print(numbered(0, 100));
    await eventually(() => rowsOf(element).length === 100);
    expect([isAtEnd(), log.getAttribute('aria-live')]).to.eql([true, 'off']);
    log.scrollTop = 200;
    rig.device.print(numbered(100, 100));
    await eventually(() => rowsOf(element).length === 200);
    expect(log.scrollTop).to.equal(200);
    await click(control(element, 'Latest'));
    rig.device.print(numbered(200, 100));
    await eventually(() => rowsOf(element).length === 300);
    expect([isAtEnd(), control(element, 'Latest')]).to.eql([true, undefined]);
  });

  it('keeps the latest 5,000 lines, and breaks an endless one into rows', async () => {
    rig.device.print('x'.repeat(2100));
    await eventually(() => rowsOf(element).join('').length === 2100);
    expect(rowsOf(element).map(({ length }) => length)).to.eql([1040, 1040, 20]);
    rig.device.print(`\n${numbered(3, 5147)}`);
    await eventually(() => textOf(element).includes('line 5149'));
    expect([rowsOf(element).length, rowsOf(element)[0]]).to.eql([5050, 'line 100']);
    expect(textOf(element)).to.include('Only the latest 5,000 lines are kept.');
  });

  it('keeps its log when it is moved, and goes on logging while disabled', async () => {
    rig.device.print('a\n');
    await shows(['a']);
    element.parentNode.append(element);
    element.disabled = true;
    rig.device.print('b\n');
    await shows(['a', 'b']);
    expect(element.shadowRoot.querySelectorAll('button:enabled, input:enabled')).to.have.length(0);
  });

  it('works with any source that has `line` and `send`', async () => {
    const sent = [];
    element.driver = fakeDriver({}, { send: async (text) => void sent.push(text) });
    element.driver.set({ line: 'ready' });
    element.driver.set({ battery: 5 });
    await send('go');
    await shows(['ready', 'go Sent']);
    expect(sent).to.eql(['go']);
  });

  it('leaves a chart beside it with no more of a label that has fallen silent', async () => {
    const time = allowSkippingTime();
    try {
      const chart = await fixture(html`<ble-chart field="values" .driver=${rig.driver}></ble-chart>`);
      for (const line of ['temp:1', 'hum:2', 'hum:3']) {
        rig.device.print(`${line}\n`);
        await eventually(() => rig.driver.state.line === line);
        time.skip(8000);
      }
      const rows = chart.toCSV().trim().split('\r\n').slice(1);
      expect(rows.map((row) => row.slice(25))).to.eql(['1,', '1,2', ',3']);
    } finally {
      time.restore();
    }
  });
});
