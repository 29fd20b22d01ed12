import { expect, fixture } from '@open-wc/testing';
import '../../components/ble-chart/define.js';
import '../../components/ble-value/define.js';
import { VirtualEnvironmentSensor } from '../../drivers/devices/gatt/virtual.js';
import { GattDriver } from '../../drivers/devices/gatt/driver.js';
import { board, BoardDriver } from '../support/board.js';
import { eventually, part, textOf } from '../support/browser.js';
import { bytes, connectedRig } from '../support/rig.js';

describe('`format` on the elements that show a characteristic', () => {
  let rig;
  afterEach(() => rig.driver.disconnect());

  async function mount(tag, attributes, held) {
    rig = await connectedRig(BoardDriver, board(undefined, held));
    const element = await fixture(`<${tag} characteristic="aa01" ${attributes}></${tag}>`);
    return Object.assign(element, { driver: rig.driver });
  }

  const shows = (element, words) =>
    eventually(() => textOf(part(element, 'value')) === words, `never showed "${words}"`);
  const warns = (element, words) =>
    eventually(() => textOf(part(element, 'error'))?.includes(words), `never said "${words}"`);

  for (const tag of ['ble-value', 'ble-chart']) {
    for (const [attributes, held, shown] of [
      ['format="number" unit="°C"', '32 33 2e 35', '23.5°C'],
      ['format="FLOAT32"', '00 00 bc 41', '23.5'],
      ['format="int16be" offset="2" scale="0,1"', '55 00 ff ce', '-5'],
      ['format="numbers" field="hum"', '74 3a 31 2c 68 75 6d 3a 34 38', '48'],
      ['format="json" field="a.0"', '7b 22 61 22 3a 5b 37 5d 7d', '7'],
    ]) {
      it(`<${tag} ${attributes}> shows ${held} as ${shown}`, async () => {
        await shows(await mount(tag, attributes, held), shown);
      });
    }

    it(`<${tag}> says what came and what was expected, and starts afresh with another format`, async () => {
      const element = await mount(tag, 'format="float32"', '34 32');
      await warns(element, 'expects 4 bytes. It sent 34 32, which is the text "42".');
      element.format = 'number';
      await shows(element, '42');
      expect(part(element, 'error')).to.equal(null);
    });

    it(`<${tag}> shows no number by a scale that is not understood`, async () => {
      const element = await mount(tag, 'format="uint8" scale="1/10"', 'eb');
      await warns(element, 'scale="1/10" is not understood');
      await rig.driver.read('aa01');
      await element.updateComplete;
      expect(element.matches(':state(unknown)')).to.equal(true);
      element.scale = 0.1;
      await shows(element, '23.5');
    });
  }

  it('wins over a standard layout, and its unit', async () => {
    rig = await connectedRig(GattDriver, new VirtualEnvironmentSensor({ interval: 0 }));
    const element = await fixture('<ble-value characteristic="temperature" format="uint16"></ble-value>');
    element.driver = rig.driver;
    await shows(element, '2,150');
  });

  it('is asked for by a chart of raw bytes, which charts none of them', async () => {
    const chart = await mount('ble-chart', '', '00 00 bc 41');
    await warns(chart, 'Say what they mean with "format"');
    expect([chart.matches(':state(empty)'), chart.toCSV().trim()]).to.eql([true, '"Time"']);
    chart.format = 'float32';
    await shows(chart, '23.5');
    rig.device.notify(0xaa01, bytes('00 00 c0 41'));
    await shows(chart, '24');
    expect(part(chart, 'error')).to.equal(null);
  });
});
