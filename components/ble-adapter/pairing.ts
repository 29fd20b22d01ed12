import { ignore } from '../../drivers/core/async.js';
import { BleError } from '../../drivers/core/errors.js';
import type { PairingControl, PairingPrompt } from '../../drivers/radios/radio.js';

/** Yes or no, or the passkey that was typed. */
type Answer = boolean | string;

/** One attempt to pair with a device, and the question that it has for a person. */
export class Pairing {
  readonly device: string;
  prompt: PairingPrompt | undefined;

  readonly #control: PairingControl;
  #resolvePrompt: ((answer: Answer) => void) | undefined;
  #cancelled = false;

  constructor(control: PairingControl, device: string) {
    this.#control = control;
    this.device = device;
  }

  /** Resolves when the device is paired. `onPrompt` is called when there is a new `prompt` to show. */
  async run(onPrompt: () => void): Promise<void> {
    try {
      await this.#control.pair(this.device, (prompt) => this.#ask(prompt, onPrompt));
    } catch (error) {
      // However the radio words it, a person's own Cancel is no failure.
      throw this.#cancelled ? new BleError('cancelled') : error;
    } finally {
      this.answer(false);
    }
  }

  answer(answer: Answer): void {
    this.#resolvePrompt?.(answer);
    this.#resolvePrompt = undefined;
    this.prompt = undefined;
  }

  cancel(): void {
    this.#cancelled = true;
    this.answer(false);
    this.#control.cancel(this.device).catch(ignore);
  }

  async #ask(prompt: PairingPrompt, onPrompt: () => void): Promise<Answer> {
    if (this.#cancelled) return false;
    this.prompt = prompt;
    onPrompt();
    // A passkey to type on the device needs no answer here, and stays on show until pairing ends.
    if (prompt.kind === 'display') return true;
    return new Promise((resolve) => {
      this.#resolvePrompt = resolve;
    });
  }
}
