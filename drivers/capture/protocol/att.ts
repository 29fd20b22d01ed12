// The Attribute Protocol: Bluetooth Core Specification, volume 3, part F.
import { toUuid } from '../../core/uuid.js';
import { hexOf, reversedHexOf, uint16, uint8 } from '../bytes.js';
import { CAPTURE_LIMITS } from '../limits.js';
import type { DraftEvent } from '../recording/event-log.js';
import { CHARACTERISTIC_DECLARATION } from './attribute-table.js';
import type { DeviceTraffic, Operation } from './traffic.js';

/** As the capturing host sees it. One link type does not say. */
export type Direction = 'sent' | 'received' | 'unknown';

const ERROR = 0x01;
const FIND_INFORMATION_RESPONSE = 0x05;
const FIND_BY_VALUE_RESPONSE = 0x07;
const READ_BY_TYPE_RESPONSE = 0x09;
const READ_RESPONSE = 0x0b;
const READ_BLOB_RESPONSE = 0x0d;
const READ_BY_GROUP_RESPONSE = 0x11;
const WRITE = 0x12;
const PREPARE_WRITE = 0x16;
const EXECUTE_WRITE = 0x18;
const NOTIFICATION = 0x1b;
const INDICATION = 0x1d;
const CONFIRMATION = 0x1e;
const READ_MULTIPLE_VARIABLE_RESPONSE = 0x21;
const MULTIPLE_NOTIFICATION = 0x23;
const WRITE_COMMAND = 0x52;
const SIGNED_WRITE_COMMAND = 0xd2;

const PRIMARY_SERVICE = 0x2800;
const SIGNATURE_SIZE = 12;
const SHORT_UUID_SIZE = 2;
const LONG_UUID_SIZE = 16;
/** An opcode and a handle. */
const VALUE_OFFSET = 3;

function uuidOf(bytes: Uint8Array): string | undefined {
  if (bytes.length === SHORT_UUID_SIZE) return toUuid(uint16(bytes, 0));
  if (bytes.length !== LONG_UUID_SIZE) return undefined;
  return reversedHexOf(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** The whole entries of a list whose entries have one size. */
function* entriesOf(list: Uint8Array, size: number): Generator<Uint8Array> {
  if (size < SHORT_UUID_SIZE) return;
  for (let at = 0; at + size <= list.length; at += size) yield list.subarray(at, at + size);
}

/** Follows one ATT channel, keeping only the traffic in which the capturing host is the client. */
export class AttBearer {
  readonly #device: DeviceTraffic;
  /** A response does not say what it answers, but there is only one request at a time. */
  #request: Uint8Array | undefined;
  /** The writes that the open request makes, which an error takes back. */
  #openWrites: DraftEvent[] = [];
  /** The latest read, which a long value continues. */
  #latestRead: { readonly handle: number; readonly event: DraftEvent } | undefined;
  /** The parts of long writes so far, in hex, by handle. */
  readonly #prepared = new Map<number, string>();

  constructor(device: DeviceTraffic) {
    this.#device = device;
  }

  read(packet: Uint8Array, direction: Direction, time: number): void {
    if (packet.length === 0) return;
    // A client sends the even opcodes, and a server the odd ones.
    const isFromClient = uint8(packet, 0) % 2 === 0;
    if (isFromClient && direction !== 'received') this.#fromClient(packet, time);
    if (!isFromClient && direction !== 'sent') this.#fromServer(packet, time);
  }

  #fromClient(packet: Uint8Array, time: number) {
    const opcode = uint8(packet, 0);
    if (opcode === CONFIRMATION) return;
    if (opcode === WRITE_COMMAND || opcode === SIGNED_WRITE_COMMAND) {
      const unsigned = opcode === WRITE_COMMAND ? packet : packet.subarray(0, -SIGNATURE_SIZE);
      this.#addValue('writeWithoutResponse', unsigned, time);
      return;
    }
    this.#request = packet;
    this.#openWrites = [];
    if (opcode === WRITE) {
      const write = this.#addValue('write', packet, time);
      if (write) this.#openWrites.push(write);
    }
    if (opcode === PREPARE_WRITE) this.#prepareWrite(packet);
    if (opcode === EXECUTE_WRITE) this.#executeWrite(uint8(packet, 1) === 1, time);
  }

  #fromServer(packet: Uint8Array, time: number) {
    const opcode = uint8(packet, 0);
    if (opcode === NOTIFICATION) this.#addValue('notify', packet, time);
    else if (opcode === INDICATION) this.#addValue('indicate', packet, time);
    else if (opcode === MULTIPLE_NOTIFICATION) this.#addNotifications(packet, time);
    else if (opcode === ERROR) this.#refuse(uint8(packet, 1));
    else if (opcode === READ_BY_GROUP_RESPONSE) this.#addServices(packet);
    else if (opcode === FIND_INFORMATION_RESPONSE) this.#addTypes(packet);
    // A response's opcode is one more than its request's.
    else if (this.#request?.[0] === opcode - 1) this.#answer(this.#request, packet, time);
  }

  #answer(request: Uint8Array, response: Uint8Array, time: number) {
    this.#request = undefined;
    this.#openWrites = [];
    const body = response.subarray(1);
    switch (uint8(response, 0)) {
      case FIND_BY_VALUE_RESPONSE:
        return this.#addFoundServices(request, body);
      case READ_BY_TYPE_RESPONSE:
        return this.#addByType(request, body, time);
      case READ_RESPONSE:
        return this.#addRead(uint16(request, 1), 0, body, time);
      case READ_BLOB_RESPONSE:
        return this.#addRead(uint16(request, 1), uint16(request, 3), body, time);
      case READ_MULTIPLE_VARIABLE_RESPONSE:
        return this.#addReads(request, body, time);
    }
  }

  #refuse(opcode: number) {
    const request = this.#request;
    if (request?.[0] !== opcode) return;
    if (opcode === PREPARE_WRITE) this.#prepared.delete(uint16(request, 1));
    for (const write of this.#openWrites) this.#device.log.refused.add(write);
    this.#request = undefined;
  }

  #addValue(operation: Operation, packet: Uint8Array, time: number) {
    const handle = uint16(packet, 1);
    if (packet.length < VALUE_OFFSET || handle === 0) return undefined;
    return this.#device.add(operation, handle, hexOf(packet, VALUE_OFFSET), time);
  }

  /** Each is a handle, a length and a value. */
  #addNotifications(packet: Uint8Array, time: number) {
    let at = 1;
    while (at + 4 <= packet.length) {
      const end = at + 4 + uint16(packet, at + 2);
      if (end > packet.length) return;
      this.#device.add('notify', uint16(packet, at), hexOf(packet, at + 4, end), time);
      at = end;
    }
  }

  #addRead(handle: number, offset: number, value: Uint8Array, time: number) {
    if (offset === 0) {
      this.#latestRead = { handle, event: this.#device.add('read', handle, hexOf(value), time) };
      return;
    }
    const read = this.#latestRead;
    const continues = read?.handle === handle && read.event.value.length === 2 * offset;
    if (continues && offset + value.length <= CAPTURE_LIMITS.valueBytes) read.event.value += hexOf(value);
  }

  /** The request lists handles, and the response has a length and a value for each. */
  #addReads(request: Uint8Array, values: Uint8Array, time: number) {
    let at = 0;
    for (const handle of entriesOf(request.subarray(1), 2)) {
      const end = at + 2 + uint16(values, at);
      if (end > values.length) return;
      this.#addRead(uint16(handle, 0), 0, values.subarray(at + 2, end), time);
      at = end;
    }
  }

  /** A handle, an offset and a part of the value. */
  #prepareWrite(packet: Uint8Array) {
    const handle = uint16(packet, 1);
    const offset = uint16(packet, 3);
    const part = packet.subarray(5);
    const before = this.#prepared.get(handle) ?? '';
    if (before.length < 2 * offset || offset + part.length > CAPTURE_LIMITS.valueBytes) return;
    this.#prepared.set(handle, before.slice(0, 2 * offset) + hexOf(part));
  }

  #executeWrite(isCommitted: boolean, time: number) {
    if (isCommitted) {
      this.#openWrites = [...this.#prepared].map(([handle, value]) =>
        this.#device.add('write', handle, value, time),
      );
    }
    this.#prepared.clear();
  }

  /** Each entry is a first handle, a last handle and a UUID. */
  #addServices(packet: Uint8Array) {
    for (const entry of entriesOf(packet.subarray(2), uint8(packet, 1))) {
      const uuid = uuidOf(entry.subarray(4));
      if (uuid) this.#device.table.addService(uint16(entry, 0), uint16(entry, 2), uuid);
    }
  }

  /** The request has a range, a type and the UUID that is sought. The response has only ranges. */
  #addFoundServices(request: Uint8Array, ranges: Uint8Array) {
    const uuid = uuidOf(request.subarray(7));
    if (!uuid || uint16(request, 5) !== PRIMARY_SERVICE) return;
    for (const range of entriesOf(ranges, 4)) {
      this.#device.table.addService(uint16(range, 0), uint16(range, 2), uuid);
    }
  }

  /** Each entry is a handle and a UUID, which is short in format 1. */
  #addTypes(packet: Uint8Array) {
    const uuidSize = uint8(packet, 1) === 1 ? SHORT_UUID_SIZE : LONG_UUID_SIZE;
    for (const entry of entriesOf(packet.subarray(2), 2 + uuidSize)) {
      const uuid = uuidOf(entry.subarray(2));
      if (uuid) this.#device.table.addType(uint16(entry, 0), uuid);
    }
  }

  /** Each entry is a handle and a value. Only the request tells whether the values are declarations. */
  #addByType(request: Uint8Array, body: Uint8Array, time: number) {
    const type = uuidOf(request.subarray(5));
    if (!type) return;
    const { table } = this.#device;
    for (const entry of entriesOf(body.subarray(1), uint8(body, 0))) {
      const handle = uint16(entry, 0);
      if (type === CHARACTERISTIC_DECLARATION) {
        const uuid = uuidOf(entry.subarray(5));
        if (uuid) table.addCharacteristic(handle, uint16(entry, 3), uint8(entry, 2), uuid);
      } else {
        table.addType(handle, type);
        this.#addRead(handle, 0, entry.subarray(2), time);
      }
    }
  }
}
