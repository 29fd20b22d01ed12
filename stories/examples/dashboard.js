import { cardFor } from './dashboard-card.js';
import { deviceTypes } from './device-types.js';

const $ = (selector) => document.querySelector(selector);
const devices = () => [...document.querySelectorAll('ble-device')];

// The bridge's URL is a secret, so it travels in the fragment, which no server sees.
const bridge = new URLSearchParams(location.hash.slice(1)).get('bridge');
if (bridge) {
  $('main').append($('#bridged').content);
  $('#source').textContent = 'The devices near the bridge.';
  for (const button of document.querySelectorAll('.simulated')) button.hidden = true;
  for (const device of devices()) {
    device.removeAttribute('simulate');
    device.setAttribute('bridge', bridge);
  }
  $('#type').append(...deviceTypes.map(({ type, products }) => new Option(`${type}: ${products}`, type)));
  for (const control of document.querySelectorAll('.bridged')) control.hidden = false;
}

// A new link that is opened in this tab differs only in its fragment, so the browser does not load the page again.
addEventListener('hashchange', () => location.reload());

$('#add').addEventListener('click', () => {
  $('main').prepend(cardFor(deviceTypes[$('#type').selectedIndex], bridge));
});

$('#connect').addEventListener('click', async () => {
  await customElements.whenDefined('ble-device');
  for (const device of devices()) {
    // <ble-connect> shows a failure.
    device.updateComplete.then(() => device.driver.connect()).catch(() => {});
  }
});

$('#range').addEventListener('click', ({ target }) => {
  const inRange = target.getAttribute('aria-pressed') === 'true';
  target.setAttribute('aria-pressed', !inRange);
  for (const device of devices()) device.simulator?.setConditions({ inRange });
});

$('#language').addEventListener('change', ({ target: { value } }) => {
  Object.assign($('main'), { lang: value, dir: value === 'ar' ? 'rtl' : 'ltr' });
});
