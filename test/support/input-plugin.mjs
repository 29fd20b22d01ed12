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
    } else await page[device][method](...args);
    return true;
  },
});
