import { html, LitElement, nothing } from 'lit';
import './panel/panel.js';
import { Rig } from './rig.js';
import { connected } from './scenes.js';

function parse(code) {
  const template = document.createElement('template');
  template.innerHTML = code;
  return template.content;
}

const elementsIn = (root) => [...root.querySelectorAll('*')];

/** The code without the attributes that can change under a connected device. */
function outlineOf(code) {
  const root = parse(code);
  for (const element of root.querySelectorAll(':not(ble-device)')) {
    for (const name of element.getAttributeNames()) element.removeAttribute(name);
  }
  return [...root.children].map((element) => element.outerHTML).join('');
}

/** Makes on a live element the changes between two versions of its tag. */
function changeAttributes(element, before, after) {
  for (const name of before.getAttributeNames()) {
    if (!after.hasAttribute(name)) element.removeAttribute(name);
  }
  for (const { name, value } of after.attributes) {
    if (before.getAttribute(name) !== value) element.setAttribute(name, value);
  }
}

/** Runs a story's HTML, plays its scene, and shows the virtual device's panel beside it. */
class StoryStage extends LitElement {
  static properties = { code: {}, setup: {}, hasPanel: {}, page: { state: true }, rig: { state: true } };

  createRenderRoot() {
    return this;
  }

  willUpdate(changed) {
    if (!changed.has('code')) return;
    const before = changed.get('code');
    // A control that only changes an attribute keeps the link, and a chart's history.
    if (before && outlineOf(before) === outlineOf(this.code)) this.#changePage(before);
    else this.#makePage();
  }

  updated(changed) {
    if (changed.has('page')) void this.#playScene(this.page);
  }

  render() {
    const panel = this.hasPanel && this.rig ? html`<story-panel .rig=${this.rig}></story-panel>` : nothing;
    return html`${this.page}${panel}`;
  }

  #makePage() {
    this.removeAttribute('ready');
    this.rig = undefined;
    this.page = Object.assign(document.createElement('div'), { className: 'page', innerHTML: this.code });
  }

  #changePage(oldCode) {
    const before = elementsIn(parse(oldCode));
    const after = elementsIn(parse(this.code));
    elementsIn(this.page).forEach((element, at) => changeAttributes(element, before[at], after[at]));
  }

  async #playScene(page) {
    const { scene = connected, device } = this.setup ?? {};
    const isCurrent = () => page === this.page && this.isConnected;
    const rendered = () => Promise.all(elementsIn(page).map((element) => element.updateComplete));
    await rendered();
    if (!isCurrent()) return;

    const rigs = elementsIn(page)
      .filter((element) => element.simulator)
      .map((element) => new Rig(element));
    for (const rig of device ? rigs : []) {
      rig.removeDevices();
      rig.radio.add(device());
    }
    if (rigs.length === 1) this.rig = rigs[0];
    try {
      await Promise.all(rigs.map(scene));
    } catch (error) {
      // A page that is replaced in the middle of its scene is disconnected, which is no fault.
      if (isCurrent()) throw error;
    }
    await rendered();
    this.querySelector('story-panel')?.requestUpdate();
    // The tests wait for this.
    if (isCurrent()) this.setAttribute('ready', '');
  }
}
customElements.define('story-stage', StoryStage);
