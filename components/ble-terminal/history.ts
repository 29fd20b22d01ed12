const MAX_MESSAGES = 100;

/** The messages that a person has sent, to step through as in a shell. */
export class InputHistory {
  #messages: string[] = [];
  /** How many steps back the box is. At 0 it holds the draft. */
  #depth = 0;
  #draft = '';

  add(message: string): void {
    this.#depth = 0;
    if (message === '' || message === this.#messages.at(-1)) return;
    this.#messages = [...this.#messages, message].slice(-MAX_MESSAGES);
  }

  /** Gives the text for the box after a step back (1) or forward (-1), or undefined at either end. */
  step(by: 1 | -1, current: string): string | undefined {
    const depth = this.#depth + by;
    if (depth < 0 || depth > this.#messages.length) return undefined;
    if (this.#depth === 0) this.#draft = current;
    this.#depth = depth;
    return depth === 0 ? this.#draft : this.#messages.at(-depth);
  }
}
