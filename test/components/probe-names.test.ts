import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-chart/define.js';
import '../../components/probe-gauge/define.js';
import { eventually, part, textOf } from '../support/browser.js';
import { fakeDriver } from '../support/rig.js';

const wireless = () =>
  fakeDriver({ probes: [54, 180], probeRoles: ['core', 'ambient'], updatedAt: Date.now() });

describe('the names of a wireless probe’s sensors', () => {
  const labelOf = async (template) => textOf(part(await fixture(template), 'label'));

  it('are on the gauge, unless it has a label or the role is unknown', async () => {
    const driver = wireless();
    expect(await labelOf(html`<probe-gauge .driver=${driver}></probe-gauge>`)).to.equal('Core');
    expect(await labelOf(html`<probe-gauge .driver=${driver} probe="2"></probe-gauge>`)).to.equal('Ambient');
    expect(await labelOf(html`<probe-gauge .driver=${driver} label="Roast"></probe-gauge>`)).to.equal(
      'Roast',
    );
    driver.set({ probeRoles: ['target'] });
    expect(await labelOf(html`<probe-gauge .driver=${driver}></probe-gauge>`)).to.equal('Probe 1');
  });

  it('are on the chart, and in its file', async () => {
    const chart = await fixture(html`<ble-chart .driver=${wireless()}></ble-chart>`);
    await eventually(() => /Core.*Ambient/.test(textOf(part(chart, 'legend'))));
    expect(chart.toCSV().split('\r\n')[0]).to.match(/Core.*Ambient/);
  });
});
