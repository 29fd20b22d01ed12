import type { BleError, BleErrorCode } from '../../../drivers/core/errors.js';

/**
 * Translates errors by code. What a message says beyond its code's usual words cannot be translated, and is kept.
 * A message of its own, such as the bridge's, has a remedy that the code's advice would contradict.
 */
export const translateErrors =
  (failed: string, advice: Record<BleErrorCode, string>) =>
  (error: BleError): string => {
    const { code, message } = error;
    // By the error's own class: importing it would make a bundler split it out of every page.
    const usual = new (error.constructor as typeof BleError)(code).message;
    const detail = message.startsWith(usual) ? message.slice(usual.length).trim() : undefined;
    const lead = detail !== undefined || code === 'invalid-value' ? advice[code] : failed;
    // Isolated, so that English keeps its order inside right-to-left text.
    return detail === '' ? lead : `${lead} \u2066${detail ?? message}\u2069`;
  };
