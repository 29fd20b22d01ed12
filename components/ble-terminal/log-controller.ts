import { encodeText } from '../../drivers/core/bytes.js';
import type { UartTraffic } from '../../drivers/devices/uart/serial-driver.js';
import type { DriverController } from '../base/driver-element.js';
import type { BleTerminal, TerminalSource } from './ble-terminal.js';
import { Log } from './log.js';

/** Fills a terminal's log from its driver. It does not wait for the view, so that no first line is missed. */
export class LogController implements DriverController {
  readonly log = new Log();

  readonly #host: BleTerminal;
  /** The driver whose traffic the log holds. */
  #source: TerminalSource | undefined;
  #state: TerminalSource['state'] | undefined;
  #wasLinked = false;

  constructor(host: BleTerminal) {
    this.#host = host;
    host.addController(this);
  }

  hostDriverChanged(): void {
    const { source, state, linked, sourceSignal } = this.#host;
    // An element that is being moved has no driver for a moment, and keeps its log.
    if (!source) return;
    if (source !== this.#source) this.log.clear();
    this.#source = source;
    this.#state = state;
    this.#wasLinked = linked;
    const stop = source.watchTraffic?.((traffic) => this.#add(traffic));
    if (stop) sourceSignal.addEventListener('abort', () => stop());
  }

  hostUpdate(): void {
    if (this.#host.isConnected && !this.#host.source) this.log.clear();
  }

  hostStateChanged(): void {
    const { state, linked } = this.#host;
    const previous = this.#state;
    this.#state = state;
    const isNewLine = state?.line !== previous?.line || state?.lineCount !== previous?.lineCount;
    if (isNewLine && state?.line !== undefined) this.addUnreported('received', state.line);
    if (this.#wasLinked && !linked) {
      const wasDeliberate = state?.status === 'disconnected' && !state.error;
      this.log.mark(wasDeliberate ? 'disconnected' : 'linkLost');
    }
    this.#wasLinked = linked;
  }

  /** Logs a line for a driver that does not tell of its traffic. */
  addUnreported(type: UartTraffic['type'], text: string): void {
    if (!this.#source?.watchTraffic) this.#add({ type, text, bytes: encodeText(text), startsLine: true });
  }

  #add(traffic: UartTraffic) {
    this.log.add(traffic);
    this.#host.requestFrame();
  }
}
