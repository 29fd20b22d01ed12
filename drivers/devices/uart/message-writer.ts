import { BleError, toBleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import { uartChunks } from '../../standard/uart.js';
import type { Port } from './protocol.js';

/** Writes whole messages to one link's port, a packet at a time. */
export class MessageWriter {
  /** The line ending of a message that failed part of the way, which the device is still waiting for. */
  private owedEnding: Uint8Array | undefined;

  constructor(private readonly toDevice: NonNullable<Port['toDevice']>) {}

  /** `ending` is the line ending that `bytes` close with, if they are a line. */
  async write(gatt: Gatt, bytes: Uint8Array, ending: Uint8Array | undefined): Promise<void> {
    const { toDevice } = this;
    // Otherwise this message would complete the last one, into a command that nobody gave.
    if (this.owedEnding?.length) await gatt.write(toDevice, this.owedEnding);
    this.owedEnding = undefined;

    let isPartlySent = false;
    try {
      for (const chunk of uartChunks(bytes)) {
        await gatt.write(toDevice, chunk);
        isPartlySent = true;
      }
    } catch (thrown) {
      if (!isPartlySent || gatt.signal.aborted) throw thrown;
      this.owedEnding = ending;
      const { code, message } = toBleError(thrown);
      throw new BleError(code, `${message} The device has got the start of the message.`, { cause: thrown });
    }
  }
}
