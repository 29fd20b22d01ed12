/** The longest that a render waits for a frame, in ms, since a page that hides gets none. */
const LONGEST_WAIT = 100;

/** Resolves at the next animation frame, or soon anyway if none comes. */
export function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    const frame = requestAnimationFrame(finish);
    const timer = setTimeout(finish, LONGEST_WAIT);

    function finish() {
      cancelAnimationFrame(frame);
      clearTimeout(timer);
      resolve();
    }
  });
}
