const device = document.querySelector('ble-device');
const form = document.querySelector('form');

form.addEventListener('submit', (event) => event.preventDefault());
form.addEventListener('change', () => {
  device.services = form.elements.services.value;
  device.simulate = form.elements.simulate.checked;
});

// A virtual grill has no display to read a number from, so the page stands in for it.
setInterval(() => {
  const celsius = device.simulator?.devices.find(({ connected }) => connected)?.probes?.[0];
  form.querySelector('#display').textContent = celsius ? `Its display shows ${celsius.toFixed(1)} °C` : '';
}, 500);
