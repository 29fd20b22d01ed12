/** How many frames in a row must have a larger or a smaller size before that becomes the usual one. */
const REPEATS_TO_GROW = 2;
const REPEATS_TO_SHRINK = 3;

/**
 * Learns the size of a device's frames, to tell one that was cut off. No single frame decides it for good, since
 * that one may be the odd one. Use a new one for each connection.
 */
export class FrameSize {
  usual: number | undefined;
  #last: number | undefined;
  #repeats = 0;

  /** Takes note of a frame's size, and tells whether the frame is whole. */
  accepts(size: number): boolean {
    this.#repeats = size === this.#last ? this.#repeats + 1 : 1;
    this.#last = size;
    this.usual ??= size;
    const needed = size > this.usual ? REPEATS_TO_GROW : REPEATS_TO_SHRINK;
    if (this.#repeats >= needed) this.usual = size;
    return size >= this.usual;
  }
}
