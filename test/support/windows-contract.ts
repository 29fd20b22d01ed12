import { expect, fixture, fixtureCleanup, html } from '@open-wc/testing';
import { eventually } from './browser.js';
import { createElement, settled, start } from './samples.js';

/** An empty frame, which stands for any other window. */
export async function openFrame(parent) {
  const frame = document.createElement('iframe');
  Object.assign(frame, { width: 600, height: 500, srcdoc: '<!doctype html>' });
  await new Promise((resolve) => parent.appendChild(frame).addEventListener('load', resolve));
  return frame;
}

const rulesOf = (element) =>
  element.shadowRoot.adoptedStyleSheets.flatMap((sheet) => [...sheet.cssRules].map(({ cssText }) => cssText));

/** Holds an element to working in another window than the one whose script defined it. */
export function describeWindows(tag, sample) {
  describe(`<${tag}> in another window`, () => {
    let rig, device, frame, away;

    beforeEach(async () => {
      rig = await start(sample);
      const stage = await fixture(html`<div><ble-device id="home"></ble-device></div>`);
      device = Object.assign(stage.firstElementChild, { driver: rig.driver });
      frame = await openFrame(stage);
      away = frame.contentDocument.body;
    });

    afterEach(async () => {
      away.replaceChildren();
      fixtureCleanup();
      await rig.driver.disconnect();
    });

    async function place(element, parent) {
      parent.append(element);
      await eventually(() => sample.shows(element), `<${tag}> never showed its driver`);
      await settled(element);
      return element;
    }

    it('keeps its styles and its provider’s driver, there and back', async () => {
      const element = await place(createElement(tag, sample), device);
      const rules = rulesOf(element);
      expect(rules.length).to.be.above(0);
      for (const parent of [away, device]) {
        await place(element, parent);
        expect(rulesOf(element)).to.eql(rules);
        expect(element.source).to.equal(rig.driver);
      }
      expect(rig.driver.state.status).to.equal('connected');
    });

    it('can be inserted there first, and follows a provider in this page by `for`', async () => {
      const element = createElement(tag, sample);
      element.setAttribute('for', 'home');
      await place(element, away);
      expect(rulesOf(element)).to.eql(rulesOf(await place(createElement(tag, sample), device)));
      device.driver = undefined;
      expect(element.source).to.equal(undefined);
    });

    it('speaks that window’s language, or else this page’s', async () => {
      const element = await place(createElement(tag, sample), device);
      await place(element, away);
      const { lang } = document.documentElement;
      try {
        document.documentElement.lang = 'es';
        await eventually(() => element.language === 'es');
        away.lang = 'de';
        await eventually(() => element.language === 'de');
      } finally {
        document.documentElement.lang = lang;
      }
    });

    it('renders by that window’s frames while this one is hidden', async () => {
      const element = await place(createElement(tag, sample), device);
      await place(element, away);
      const view = frame.contentWindow;
      const request = view.requestAnimationFrame.bind(view);
      let requests = 0;
      view.requestAnimationFrame = (callback) => (requests++, request(callback));
      Object.defineProperty(document, 'hidden', { value: true, configurable: true });
      try {
        rig.driver.update({ battery: 7 });
        await eventually(() => requests > 0);
      } finally {
        delete document.hidden;
      }
    });
  });
}
