const STEPS_PER_LEG = 8;
/** The time between a finger's moves, in seconds. It is slow, so that the page does not fling on afterwards. */
const STEP_TIME = 0.2;

/** Sends the touches of one swipe, as a screen would. With no movement it is a tap. */
async function swipe(page, [left, top], path) {
  page.touchSession ??= await page.createCDPSession();
  let timestamp = Date.now() / 1000;
  const send = (type, ...touchPoints) =>
    page.touchSession.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp });
  await send('touchStart', { x: left, y: top });
  let from = { x: 0, y: 0 };
  for (const to of path.filter(({ x, y }) => x !== 0 || y !== 0)) {
    for (let step = 1; step <= STEPS_PER_LEG; step++) {
      const along = (axis) => from[axis] + ((to[axis] - from[axis]) * step) / STEPS_PER_LEG;
      timestamp += STEP_TIME;
      await send('touchMove', { x: left + along('x'), y: top + along('y') });
    }
    from = to;
  }
  await send('touchEnd');
}

/** Lets a test in the page use the browser's real mouse, keyboard, touch screen and media features. */
export const inputPlugin = () => ({
  name: 'real-input',
  async executeCommand({ command, payload, session }) {
    if (command !== 'real-input') return undefined;
    const page = session.browser.getPage(session.id);
    const { device, method, args } = payload;
    if (device === 'media') {
      page.mediaSession ??= await page.createCDPSession();
      await page.mediaSession.send('Emulation.setEmulatedMedia', { features: args });
    } else if (device === 'finger') await swipe(page, ...args);
    else await page[device][method](...args);
    return true;
  },
});
