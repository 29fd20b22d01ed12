import { expect, fixture, fixtureCleanup, html, nextFrame } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import * as classes from '../../components/elements.js';
import '../../components/index.js';
import { define } from '../../components/base/register.js';
import {
  emulateMedia,
  eventually,
  isFirefox,
  mouse,
  part,
  press,
  record,
  textOf,
} from '../support/browser.js';
import { describeHonesty } from '../support/honesty-contract.js';
import { countListeners } from '../support/listeners.js';
import { describePages } from '../support/page-contract.js';
import { controlsOf, createElement, settled, start } from '../support/samples.js';
import { forbidInlineStyles } from '../support/strict-styles.js';
import { describeWindows } from '../support/windows-contract.js';

const tags = await executeServerCommand('sample-tags');

const refusedStyles = forbidInlineStyles();

const MARKUP = '<img src=x>';
const KIT_EVENTS = ['input', 'change', 'ble-error'];

const frames = async (count) => {
  for (let frame = 0; frame < count; frame++) await nextFrame();
};

it('the contract covers every element', () => {
  const defined = Object.values(classes)
    .filter((value) => value.prototype instanceof HTMLElement)
    .map((element) => customElements.getName(element));
  expect(defined).to.have.members(['ble-device', ...tags.all]);
});

it('a tag keeps its first definition', () => {
  const first = customElements.get('ble-device');
  define('ble-device', class extends HTMLElement {});
  expect(customElements.get('ble-device')).to.equal(first);
});

for (const tag of tags.chosen) {
  const { default: sample } = await import(`./samples/${tag}.ts`);
  const create = (owner?) => createElement(tag, sample, owner);

  describeHonesty(tag, sample);
  describeWindows(tag, sample);
  describePages(tag, sample);

  describe(`the contract of <${tag}>`, () => {
    let rig, stage;

    beforeEach(async () => {
      rig = await start(sample);
      stage = await fixture(html`<div></div>`);
    });

    afterEach(async () => {
      fixtureCleanup();
      await rig.driver.disconnect();
      if (!isFirefox) await emulateMedia();
    });

    const shows = (element) => eventually(() => sample.shows(element), `<${tag}> never showed its driver`);

    async function mount(parent = stage) {
      const element = parent.appendChild(Object.assign(create(), { driver: rig.driver }));
      await shows(element);
      await settled(element);
      return element;
    }

    const provider = (id = '') =>
      Object.assign(document.createElement('ble-device'), { id, driver: rig.driver });

    it('hides no reactive property behind a field', () => {
      const element = create();
      expect(
        [...element.constructor.elementProperties.keys()].filter((name) => Object.hasOwn(element, name)),
      ).to.eql([]);
    });

    it('is quiet and disabled with no driver', async () => {
      const element = stage.appendChild(create());
      const events = record(element, ...KIT_EVENTS);
      await settled(element);
      expect([events, part(element, 'error')]).to.eql([[], null]);
      if (!sample.worksAlone) expect(controlsOf(element).map(({ outerHTML }) => outerHTML)).to.eql([]);
    });

    it('takes a driver that was set before it was upgraded', async () => {
      const element = create(document.implementation.createHTMLDocument());
      element.driver = rig.driver;
      await shows(stage.appendChild(element));
    });

    it('finds a provider above it, through a shadow root, that gets its driver later', async () => {
      const device = stage.appendChild(document.createElement('ble-device'));
      const element = device
        .appendChild(document.createElement('div'))
        .attachShadow({ mode: 'open' })
        .appendChild(create());
      await settled(element);
      device.driver = rig.driver;
      await shows(element);
    });

    it('finds a provider by `for`, outside its root, that is inserted later', async () => {
      const element = stage
        .appendChild(document.createElement('div'))
        .attachShadow({ mode: 'open' })
        .appendChild(create());
      element.setAttribute('for', 'late');
      await settled(element);
      stage.append(provider('late'));
      await shows(element);
    });

    it('adds no attribute to itself, and fires nothing for code', async () => {
      const events = record(stage, ...KIT_EVENTS);
      const element = await mount();
      expect(element.getAttributeNames()).to.eql(Object.keys(sample.attributes ?? {}));
      const written = rig.device.writes.length;
      Object.assign(element, sample.set);
      await settled(element);
      expect([events, rig.device.writes.length]).to.eql([[], written]);
    });

    it('lets no inner field’s event out, and is hidden by `hidden`', async () => {
      const element = await mount();
      const events = record(stage, 'input');
      element.shadowRoot.firstElementChild.dispatchEvent(
        new Event('input', { bubbles: true, composed: true }),
      );
      element.hidden = true;
      expect([events, element.checkVisibility()]).to.eql([[], false]);
    });

    it('leaves no listener, timer or subscription after 1,000 mounts, and then still works', async () => {
      const element = await mount();
      element.remove();
      await frames(2);
      const timers = new Set();
      const { setTimeout: set, clearTimeout: clear, setInterval: repeat, clearInterval: stop } = window;
      Object.assign(window, {
        setTimeout(callback, ms) {
          const id = set(() => (timers.delete(id), callback()), ms);
          return (timers.add(id), id);
        },
        setInterval: (...args) => [...timers.add(repeat(...args))].at(-1),
        clearTimeout: (id) => (timers.delete(id), clear(id)),
        clearInterval: (id) => (timers.delete(id), stop(id)),
      });
      // A listener on the element's own nodes goes when they do, and an unreachable signal takes its own along.
      const listeners = countListeners(
        (target) =>
          target instanceof AbortSignal ||
          (target instanceof Node && (!target.isConnected || element.shadowRoot.contains(target))),
      );
      const { subscribe } = rig.driver;
      let subscriptions = 0;
      rig.driver.subscribe = (listener) => {
        const unsubscribe = subscribe(listener);
        subscriptions++;
        return () => (subscriptions--, unsubscribe());
      };
      const counts = () => [listeners.count(), timers.size, subscriptions].join();
      try {
        for (let cycle = 0; cycle < 1000; cycle++) {
          stage.append(element);
          await (cycle % 100 ? undefined : element.updateComplete);
          element.remove();
          listeners.count();
        }
        for (let wait = 0; wait < 300 && counts() !== '0,0,0'; wait++)
          await new Promise((resolve) => set(resolve, 10));
        expect(counts(), 'listeners, timers, subscriptions').to.equal('0,0,0');
      } finally {
        listeners.stop();
        Object.assign(window, {
          setTimeout: set,
          clearTimeout: clear,
          setInterval: repeat,
          clearInterval: stop,
        });
      }
      expect(rig.driver.state.status).to.equal('connected');
      await shows(stage.appendChild(element));
    });

    it('renders once a frame at most in a flood, and runs no frames when idle', async () => {
      const element = await mount();
      await frames(2);
      let renders = 0;
      element.addController({ hostUpdated: () => renders++ });
      let painted = 0;
      const counting = (async () => {
        for (; painted < 5; painted++) await nextFrame();
      })();
      for (let battery = 0; painted < 5; battery++) {
        rig.driver.update({ battery: battery % 100 });
        await new Promise((resolve) => setTimeout(resolve));
      }
      await counting;
      expect(renders).to.be.at.most(7);

      await settled(element);
      await frames(3);
      const request = window.requestAnimationFrame;
      let requests = 0;
      window.requestAnimationFrame = (callback) => (requests++, request(callback));
      await new Promise((resolve) => setTimeout(resolve, 150)).finally(
        () => (window.requestAnimationFrame = request),
      );
      expect(requests).to.equal(0);
    });

    if (sample.showsValues !== false) {
      it('says that the link is lost', async () => {
        const element = await mount();
        rig.radio.setConditions({ inRange: false });
        await eventually(() => element.matches(':state(stale), :state(reconnecting)'));
      });
    }

    for (const [source, feed] of Object.entries(sample.texts ?? {})) {
      it(`shows markup in ${source} as text`, async () => {
        const element = await mount();
        await feed({ ...rig, element }, MARKUP);
        await eventually(() => textOf(element).includes(MARKUP), `${source} never appeared as text`);
        expect(element.shadowRoot.querySelector('img')?.outerHTML).to.equal(undefined);
      });
    }

    for (const [lang, dir] of [
      ['en', 'ltr'],
      ['de', 'ltr'],
      ['es', 'ltr'],
      ['ar', 'rtl'],
    ]) {
      it(`fits 320 px with 44 px targets, in ${lang}`, async () => {
        stage.style.width = '288px';
        const element = await mount();
        const words = () =>
          `${textOf(element)}${[...element.shadowRoot.querySelectorAll('[aria-label]')].map((node) => node.ariaLabel)}`;
        if (sample.wordless) rig.radio.setConditions({ inRange: false });
        await settled(element);
        const english = words();
        Object.assign(stage, { lang, dir });
        if (lang !== 'en') await eventually(() => words() !== english, 'never translated');
        await settled(element);
        expect(stage.scrollWidth).to.equal(288);
        const small = controlsOf(element).filter((control) => {
          const { width, height } = (
            /checkbox|radio/.test(control.type) ? control.labels[0] : control
          ).getBoundingClientRect();
          return Math.min(width, height) < 43.5;
        });
        expect(small.map(({ outerHTML }) => outerHTML)).to.eql([]);
      });
    }

    it('puts every control in the tab order, with an outline, in forced colours too', async () => {
      if (!isFirefox) await emulateMedia({ 'forced-colors': 'active' });
      const before = stage.appendChild(document.createElement('button'));
      const element = await mount();
      stage.append(document.createElement('button'));
      const unreached = new Set(
        controlsOf(element).filter((control) => control.tabIndex >= 0 && control.type !== 'radio'),
      );
      before.focus();
      for (let presses = 0; presses < 80 && unreached.size; presses++) {
        await press('Tab');
        const focused = element.shadowRoot.activeElement;
        if (unreached.delete(focused))
          expect(getComputedStyle(focused).outlineStyle, focused.outerHTML).not.to.equal('none');
      }
      expect([...unreached].map(({ outerHTML }) => outerHTML)).to.eql([]);
    });

    if (!isFirefox) {
      it('animates nothing under reduced motion', async () => {
        await emulateMedia({ 'prefers-reduced-motion': 'reduce' });
        const element = await mount();
        await sample.animate?.(rig);
        await settled(element);
        expect(element.shadowRoot.getAnimations()).to.eql([]);
      });
    }

    it('takes touches from the page on a two-dimensional surface alone', async () => {
      const element = await mount();
      const capturing = [...element.shadowRoot.querySelectorAll('*')].filter(
        (node) => getComputedStyle(node).touchAction === 'none',
      );
      expect(capturing).to.eql([...element.shadowRoot.querySelectorAll('[part~=surface][role=slider]')]);
    });

    for (const [how, interrupt] of Object.entries({
      'a cancelled pointer': (surface, pointerId) =>
        surface.dispatchEvent(new PointerEvent('pointercancel', { pointerId })),
      'lost capture': (surface, pointerId) =>
        surface.dispatchEvent(new PointerEvent('lostpointercapture', { pointerId })),
      blur: () => dispatchEvent(new Event('blur')),
      'a hidden page': () => document.dispatchEvent(new Event('visibilitychange')),
      removal: (surface) => stage.append(surface.getRootNode().host),
    })) {
      if (!sample.dragged) break;
      it(`ends a drag on ${how}`, async () => {
        const element = await mount();
        const surface = part(element, 'surface');
        const downs = record(surface, 'pointerdown');
        const untouched = sample.dragged(element, rig);
        await mouse.down(surface, 0.1, 0.5);
        try {
          await eventually(() => sample.dragged(element, rig) !== untouched);
          interrupt(surface, downs[0].pointerId);
          const atEnd = sample.dragged(element, rig);
          await mouse.move(surface, 0.9, 0.45);
          await frames(3);
          expect(sample.dragged(element, rig)).to.equal(atEnd);
        } finally {
          await mouse.up();
        }
      });
    }

    // Last, so that it judges every state that the tests above brought on.
    it('uses no inline style, which a strict content security policy refuses', async () => {
      const element = await mount();
      expect(await refusedStyles()).to.eql([]);
      expect(element.shadowRoot.querySelector('style')?.outerHTML).to.equal(undefined);
    });
  });
}
