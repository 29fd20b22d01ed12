import { pause } from '../../core/async.js';
import type { Characteristic } from '../../core/characteristic.js';
import type { Gatt } from '../../core/gatt.js';

/** In ms. Lights answer within a few connection intervals. */
const ANSWER_TIMEOUT = 1000;

/** Sends a question, and gives the first answer that `accepts` passes, or undefined if none comes in time. */
export type Ask<Answer> = (
  send: () => Promise<void>,
  accepts?: (answer: Answer) => boolean,
) => Promise<Answer | undefined>;

/** For a device that answers writes by notification. A frame that decodes to undefined is no answer. */
export async function watchAnswers<Answer>(
  gatt: Gatt,
  answers: Characteristic<Answer | undefined, never>,
): Promise<Ask<Answer>> {
  const listeners = new Set<(answer: Answer) => void>();
  await gatt.watch(answers, (answer) => {
    if (answer === undefined) return;
    for (const listener of listeners) listener(answer);
  });

  return async (send, accepts = () => true) => {
    const arrival = new EventTarget();
    let found: Answer | undefined;
    const listener = (answer: Answer) => {
      if (!accepts(answer)) return;
      found ??= answer;
      arrival.dispatchEvent(new Event('answer'));
    };
    // Listen first: the answer may come before the write has resolved.
    listeners.add(listener);
    try {
      await send();
      if (found === undefined) await pause(gatt.signal, ANSWER_TIMEOUT, [arrival, 'answer']);
      return found;
    } finally {
      listeners.delete(listener);
    }
  };
}
