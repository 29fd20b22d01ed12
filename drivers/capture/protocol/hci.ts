// The Host Controller Interface: Bluetooth Core Specification, volume 4, part E. Commands hold keys, and are never read.
import { reversedHexOf, uint16, uint8 } from '../bytes.js';
import type { Direction } from './att.js';
import { Connection } from './l2cap.js';
import type { Traffic } from './traffic.js';

const DISCONNECTION_COMPLETE = 0x05;
const LE_EVENT = 0x3e;
const CONNECTION_COMPLETE = [0x01, 0x0a, 0x29];

/** Where a report has its address and the length of its data, and how many bytes follow that data. */
const REPORT_LAYOUTS = new Map([
  [0x02, { address: 2, dataLength: 8, trailer: 1 }],
  [0x0d, { address: 3, dataLength: 23, trailer: 0 }],
]);

const ADDRESS_SIZE = 6;
const ACL_HEADER_SIZE = 4;
const HANDLE_MASK = 0x0fff;
const LAST_HANDLE = 0x0eff;
/** Qualcomm's controllers send their own logs as data on this handle. */
const VENDOR_LOG_HANDLE = 0x0edc;
/** Every other boundary flag starts a packet. */
const CONTINUATION = 1;

const addressAt = (bytes: Uint8Array, at: number) => reversedHexOf(bytes.subarray(at, at + ADDRESS_SIZE));

/** Follows the connections of one adapter. */
export class HciReader {
  readonly #traffic: Traffic;
  /** By handle, which is used again once its connection has ended. */
  readonly #connections = new Map<number, Connection>();

  constructor(traffic: Traffic) {
    this.#traffic = traffic;
  }

  readEvent(packet: Uint8Array): void {
    const code = uint8(packet, 0);
    if (code === DISCONNECTION_COMPLETE && uint8(packet, 2) === 0) {
      this.#close(uint16(packet, 3) & HANDLE_MASK);
    }
    if (code !== LE_EVENT) return;
    const subevent = uint8(packet, 2);
    const parameters = packet.subarray(3);
    if (CONNECTION_COMPLETE.includes(subevent)) this.#open(parameters);
    else this.#readReports(subevent, parameters);
  }

  readData(packet: Uint8Array, direction: Direction, time: number): void {
    if (packet.length <= ACL_HEADER_SIZE) return;
    const handle = uint16(packet, 0) & HANDLE_MASK;
    let connection = this.#connections.get(handle);
    if (!connection) {
      if (handle > LAST_HANDLE || handle === VENDOR_LOG_HANDLE) return;
      // The capture began after the connection did, or its events were filtered out.
      connection = new Connection(this.#traffic);
      this.#connections.set(handle, connection);
    }
    const boundary = (uint8(packet, 1) >> 4) & 0b11;
    const fragment = packet.subarray(ACL_HEADER_SIZE, ACL_HEADER_SIZE + uint16(packet, 2));
    connection.read(fragment, boundary !== CONTINUATION, direction, time);
  }

  end(): void {
    for (const handle of this.#connections.keys()) this.#close(handle);
  }

  /** A status, a handle, a role, an address type and an address. */
  #open(parameters: Uint8Array) {
    const addressOffset = 5;
    if (uint8(parameters, 0) !== 0 || parameters.length < addressOffset + ADDRESS_SIZE) return;
    const handle = uint16(parameters, 1) & HANDLE_MASK;
    const address = addressAt(parameters, addressOffset);
    this.#close(handle);
    // A log that was made anonymous has zeros for every address.
    this.#connections.set(handle, new Connection(this.#traffic, /^0+$/.test(address) ? undefined : address));
  }

  #close(handle: number) {
    this.#connections.get(handle)?.end();
    this.#connections.delete(handle);
  }

  #readReports(subevent: number, parameters: Uint8Array) {
    const layout = REPORT_LAYOUTS.get(subevent);
    if (!layout) return;
    let at = 1;
    for (let left = uint8(parameters, 0); left > 0; left--) {
      const start = at + layout.dataLength + 1;
      const end = start + uint8(parameters, start - 1);
      if (end > parameters.length) return;
      this.#traffic.hearAdvertisement(
        addressAt(parameters, at + layout.address),
        parameters.subarray(start, end),
      );
      at = end + layout.trailer;
    }
  }
}
