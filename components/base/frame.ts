/** The longest that a render waits for a frame, in ms, since a page that hides or closes gets none. */
const LONGEST_WAIT = 100;

/** Resolves at a window's next animation frame, or soon anyway if none comes. */
export function nextFrame(view: Window): Promise<void> {
  return new Promise((resolve) => {
    const frame = view.requestAnimationFrame(finish);
    const timer = setTimeout(finish, LONGEST_WAIT);

    function finish() {
      clearTimeout(timer);
      resolve();
      view.cancelAnimationFrame(frame);
    }
  });
}
