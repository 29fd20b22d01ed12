// Floats the gauges in a Document Picture-in-Picture window, which stays above other windows.
// The <ble-device> stays in this page, and the gauges keep its driver.
const button = document.querySelector('#float');
const gauges = document.querySelector('.gauges');

// On a phone, compact gauges show all six probes at once.
const phone = matchMedia('(width < 35rem)');
function fitGauges() {
  for (const gauge of gauges.children) gauge.toggleAttribute('compact', phone.matches);
}
phone.addEventListener('change', fitGauges);
fitGauges();

async function float() {
  const floating = await documentPictureInPicture.requestWindow({ width: 560, height: 440 });
  // The elements bring their own styles. The page's have to be copied.
  for (const { href } of document.querySelectorAll('link[rel=stylesheet]')) {
    floating.document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href }));
  }
  floating.document.body.append(gauges);
  button.textContent = 'Bring the gauges back';
  floating.addEventListener('pagehide', () => {
    button.before(gauges);
    button.textContent = 'Float the gauges';
  });
}

button.hidden = !('documentPictureInPicture' in window);
button.addEventListener('click', () => {
  if (documentPictureInPicture.window) documentPictureInPicture.window.close();
  else void float();
});
