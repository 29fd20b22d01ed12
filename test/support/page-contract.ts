import { expect, fixture, fixtureCleanup, html } from '@open-wc/testing';
import { eventually } from './browser.js';
import { replace, restoreAll } from './replace.js';
import { createElement, settled, start } from './samples.js';

/** The rules of Tailwind's preflight that can reach a custom element. */
const RESET = '*, ::before, ::after { box-sizing: border-box; margin: 0; padding: 0; border: 0 solid }';
const RESETS = {
  'a CSS reset': `${RESET} .own { margin-bottom: 33px }`,
  'Tailwind’s layers': `@layer theme, base, components, utilities;
    @layer base { ${RESET} } @layer utilities { .own { margin-bottom: 33px } }`,
};

/** A longer word, such as a UUID, may have to break. */
const SHORT_WORD = /(?<![\p{L}\d])\p{L}{2,10}(?![\p{L}\d])/gu;
const PAINTS = ['backgroundColor', 'fill', 'stroke'];
const UNPAINTED = ['none', 'rgba(0, 0, 0, 0)'];

const visibleNodes = (element) =>
  [...element.shadowRoot.querySelectorAll('*')].filter(
    (node) => node.checkVisibility() && !node.closest('.unseen'),
  );

function sheetOf(text) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

/** The words that run over more than one line. */
function brokenWords(element) {
  const texts = visibleNodes(element).flatMap((node) =>
    [...node.childNodes].filter((child) => child instanceof Text),
  );
  return texts.flatMap((text) =>
    [...text.data.matchAll(SHORT_WORD)]
      .filter(({ 0: word, index }) => {
        const range = new Range();
        range.setStart(text, index);
        range.setEnd(text, index + word.length);
        return new Set([...range.getClientRects()].map(({ top }) => top)).size > 1;
      })
      .map(([word]) => word),
  );
}

/** The labels and values that are wider than their buttons and fields. */
const spillingTexts = (element) =>
  visibleNodes(element)
    .filter((node) => node.matches('button, input.field') && node.scrollWidth > node.offsetWidth)
    .map((node) => node.value || node.textContent.trim());

/** Makes the newer colour functions as unknown as they are to an older browser. */
function forgetNewColors({ shadowRoot }) {
  shadowRoot.adoptedStyleSheets = shadowRoot.adoptedStyleSheets.map((sheet) => {
    const text = [...sheet.cssRules].map(({ cssText }) => cssText).join('');
    if (!text.includes('light-dark(')) return sheet;
    return sheetOf(`${text.replace(/light-dark\(|lch\(/g, 'unknown(')} * { transition: none !important }`);
  });
}

/** Each fill, stroke and background that is painted; and each text that is muted or coloured. */
function paintsOf(element) {
  const plain = getComputedStyle(element.shadowRoot.querySelector('.card') ?? element).color;
  return visibleNodes(element).flatMap((node) => {
    const style = getComputedStyle(node);
    const painted = PAINTS.filter((paint) => !UNPAINTED.includes(style[paint]));
    // A range input draws no text, and each browser gives it a colour of its own.
    if (style.color !== plain && node.type !== 'range') painted.push('color');
    return painted.map((paint) => `${node.localName}.${node.getAttribute('class')}: ${paint}`);
  });
}

/** Holds an element to working in other people's pages: under their CSS, with large text, and in older browsers. */
export function describePages(tag, sample) {
  describe(`<${tag}> in someone else’s page`, () => {
    let rig, stage;

    beforeEach(async () => {
      rig = await start(sample);
      stage = await fixture(html`<div></div>`);
    });

    afterEach(async () => {
      restoreAll();
      document.documentElement.style.removeProperty('font-size');
      fixtureCleanup();
      await rig.driver.disconnect();
    });

    async function mount(parent = stage) {
      const device = Object.assign(document.createElement('ble-device'), { driver: rig.driver });
      const element = device.appendChild(createElement(tag, sample));
      parent.append(device);
      await eventually(() => sample.shows(element), `<${tag}> never showed its driver`);
      await settled(element);
      return element;
    }

    for (const [name, reset] of Object.entries(RESETS)) {
      it(`keeps its spacing under ${name}, and takes the page’s own margin`, async () => {
        const spacingOf = (element) => {
          const { margin, padding, borderWidth } = getComputedStyle(element);
          return { margin, padding, borderWidth };
        };
        const spacing = spacingOf(await mount());
        // In a shadow root, the rules reach no other test.
        const root = stage.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
        root.adoptedStyleSheets = [sheetOf(reset)];
        const element = await mount(root);
        expect(spacingOf(element)).to.eql(spacing);
        element.className = 'own';
        expect(getComputedStyle(element).marginBottom).to.equal('33px');
      });
    }

    it('fits a 360 px screen with text at 200%, and breaks no word', async () => {
      document.documentElement.style.setProperty('font-size', '200%');
      stage.style.width = '328px';
      const element = await mount();
      expect([stage.scrollWidth, brokenWords(element), spillingTexts(element)]).to.eql([328, [], []]);
    });

    for (const state of ['live', 'stale']) {
      it(`loses no colour without light-dark(), when ${state}`, async () => {
        const element = await mount();
        if (state === 'stale') {
          rig.radio.setConditions({ inRange: false });
          await eventually(() => rig.driver.state.status !== 'connected');
          await settled(element);
        }
        for (const animation of element.shadowRoot.getAnimations()) animation.cancel();
        const paints = paintsOf(element);
        forgetNewColors(element);
        expect(paintsOf(element)).to.eql(paints);
      });
    }

    it('shows its driver where custom states need two dashes', async () => {
      const { add } = CustomStateSet.prototype;
      replace(CustomStateSet.prototype, 'add', function (name) {
        if (!name.startsWith('--')) throw new DOMException('It must start with "--".', 'SyntaxError');
        return add.call(this, name);
      });
      const element = await mountAndCutLink();
      if (sample.showsValues === false) return;
      const { states } = element.internals;
      await eventually(() => states.has('--stale') || states.has('--reconnecting'));
    });

    it('shows its driver where there are no custom states', async () => {
      replace(ElementInternals.prototype, 'states', undefined);
      await mountAndCutLink();
    });

    /** A sample may look for a custom state, so this goes by what is drawn. */
    async function mountAndCutLink() {
      const element = stage.appendChild(Object.assign(createElement(tag, sample), { driver: rig.driver }));
      await eventually(() => element.shadowRoot.firstElementChild, `<${tag}> drew nothing`);
      await settled(element);
      if (sample.showsValues === false) return element;
      const look = () => element.shadowRoot.innerHTML;
      const live = look();
      rig.radio.setConditions({ inRange: false });
      await eventually(() => look() !== live, `<${tag}> looks the same with no link`);
      await settled(element);
      return element;
    }
  });
}
