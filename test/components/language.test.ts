import { expect, fixture, html } from '@open-wc/testing';
import { BleError, registerMessages } from '../../components/index.js';
import { control, eventually, part, textOf } from '../support/browser.js';
import { fakeDriver } from '../support/rig.js';

const failed = (error) => fakeDriver({ status: 'disconnected', error });

describe('languages', () => {
  it('follows the nearest lang, out of a shadow root and as it changes', async () => {
    const outer = await fixture(html`<div lang="de-AT"><div></div></div>`);
    const connect = outer.firstElementChild
      .attachShadow({ mode: 'open' })
      .appendChild(document.createElement('ble-connect'));
    await eventually(() => control(connect, 'Verbinden'));
    outer.lang = 'es';
    await eventually(() => control(connect, 'Conectar'));
    connect.lang = 'en';
    await eventually(() => control(connect, 'Connect'));
  });

  for (const [lang, shown] of [
    ['de', '82 %'],
    ['tr', '%82'],
    ['', '82%'],
    ['en_US', '82%'],
  ]) {
    it(`formats numbers for lang="${lang}"`, async () => {
      const battery = await fixture(
        html`<ble-battery lang=${lang} .driver=${fakeDriver({ battery: 82 })}></ble-battery>`,
      );
      expect(textOf(battery)).to.equal(shown);
    });
  }

  it('lets a page replace one string and keep the rest, and an element replace that', async () => {
    registerMessages('es-MX', { connect: { connect: 'Enlazar' } });
    const connect = await fixture(html`<ble-connect lang="es-MX"></ble-connect>`);
    await eventually(() => control(connect, 'Enlazar') && textOf(connect).includes('Sin conexión'));
    connect.messages = { connect: { connect: 'Dale' } };
    await eventually(() => control(connect, 'Dale'));
  });

  it('translates an error by its code, and keeps a remedy of its own', async () => {
    const connect = await fixture(
      html`<ble-connect lang="de" .driver=${failed(new BleError('cancelled'))}></ble-connect>`,
    );
    await eventually(() => textOf(part(connect, 'error')) === 'Das Verbinden wurde abgebrochen.');
    connect.driver = failed(new BleError('blocked', 'Check the token.'));
    await eventually(
      () => textOf(part(connect, 'error')) === 'Das hat nicht geklappt. \u2066Check the token.\u2069',
    );
  });
});
