import type { Bytes } from '../../core/bytes.js';
import { BleError } from '../../core/errors.js';
import type { VirtualCharacteristic, VirtualDevice, VirtualService } from '../../radios/virtual-device.js';
import { uartChunks, uartRx, uartTx } from '../../standard/uart.js';
import { LineSplitter } from './lines.js';
import { HM10_SERVICE, hm10Stream, NORDIC_SERVICE } from './protocol.js';

export type PortKind = 'nordic' | 'micro-bit' | 'hm-10';

/** The program at the device's end of the port. */
interface Sketch {
  onLine(line: string): void;
  readonly subscribe?: VirtualCharacteristic['subscribe'];
}

const PACKET_SIZE = 20;

/** The UART service of a virtual device. */
export class VirtualPort {
  readonly service: VirtualService;

  readonly #device: VirtualDevice;
  readonly #sketch: Sketch;
  readonly #fromDevice: VirtualCharacteristic;
  #splitter = new LineSplitter();

  constructor(device: VirtualDevice, kind: PortKind, sketch: Sketch) {
    this.#device = device;
    this.#sketch = sketch;
    const { subscribe } = sketch;
    const write = (bytes: Uint8Array) => this.#receive(bytes);
    if (kind === 'hm-10') {
      this.#fromDevice = {
        uuid: hm10Stream.uuid,
        properties: ['notify', 'writeWithoutResponse'],
        subscribe,
        write,
      };
      this.service = { uuid: HM10_SERVICE, characteristics: [this.#fromDevice] };
      return;
    }
    const isSwapped = kind === 'micro-bit';
    this.#fromDevice = isSwapped
      ? { uuid: uartRx.uuid, properties: ['indicate'], subscribe }
      : { uuid: uartTx.uuid, properties: ['notify'], subscribe };
    const toDevice: VirtualCharacteristic = {
      uuid: isSwapped ? uartTx.uuid : uartRx.uuid,
      properties: ['write', 'writeWithoutResponse'],
      write,
    };
    this.service = { uuid: NORDIC_SERVICE, characteristics: [this.#fromDevice, toDevice] };
  }

  /** Sends text or bytes, a packet at a time. */
  print(data: string | Bytes): void {
    for (const chunk of uartChunks(data, PACKET_SIZE)) this.#device.notify(this.#fromDevice, chunk);
  }

  /** Forgets a line that was cut off. */
  reset(): void {
    this.#splitter = new LineSplitter();
  }

  #receive(bytes: Uint8Array) {
    if (bytes.length > PACKET_SIZE) throw new BleError('invalid-value', 'The UART takes 20 bytes at a time.');
    for (const { line } of this.#splitter.split(bytes)) {
      if (line) this.#sketch.onLine(line.text);
    }
  }
}
