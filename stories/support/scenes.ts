// A scene is what happens to a story's virtual device once its HTML is on the page.
import { OUT_OF_RANGE } from './panel/faults.js';

const POLL_INTERVAL = 100;
/** Some values stay unknown, such as the colour of a lamp that cannot be read. */
const MAX_POLLS = 20;

/**
 * A story of its file's HTML. `scene(rig)` brings it to a state, and by default connects. `device()` makes a
 * virtual device to use in place of the one that `simulate` gives.
 */
export const story = ({ scene, device, ...rest } = {}) => ({
  ...rest,
  parameters: { stage: { scene, device } },
});

export const notConnected = () => {};

export const connected = ({ driver }) => driver.connect();

/** Starts to connect, for a scene in which that fails or never ends. `<ble-connect>` shows how it goes. */
export function connecting({ driver }) {
  driver.connect().catch(() => {});
}

/** Connects, waits for the elements to show their values, and then does `action`. */
export const afterReading = (action) => async (rig) => {
  await rig.driver.connect();
  for (let poll = 0; poll < MAX_POLLS; poll++) {
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
    if (poll > 0 && !rig.element.querySelector(':state(unknown)')) break;
  }
  await action(rig);
};

export const linkLost = afterReading((rig) => rig.setFault(OUT_OF_RANGE, true));
