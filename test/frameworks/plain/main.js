/** @import {} from 'ble-elements' */

const device = document.querySelector('ble-device');
const connect = document.querySelector('ble-connect');
const picker = document.querySelector('candle-color-picker');
const [status, color] = document.querySelectorAll('p');

if (device && connect && picker) {
  await device.updateComplete;
  const candle = /** @type {import('ble-elements').CandleDriver} */ (device.driver);
  connect.driver = candle;
  picker.driver = candle;
  connect.addEventListener('ble-status-change', (event) => {
    status.textContent = `Status: ${event.detail.status}`;
  });
  candle.subscribe((state) => (color.textContent = `Color: ${state.color ?? 'unknown'}`));
}
