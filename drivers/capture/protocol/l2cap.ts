// L2CAP: Bluetooth Core Specification, volume 3, part A.
import { uint16, uint8 } from '../bytes.js';
import { AttBearer, type Direction } from './att.js';
import type { DeviceTraffic, Traffic } from './traffic.js';

/** A length and a channel. */
const HEADER_SIZE = 4;
const ATT_CHANNEL = 4;
const SIGNALING_CHANNEL = 5;
const CREDIT_CONNECTION_REQUEST = 0x17;
const CREDIT_CONNECTION_RESPONSE = 0x18;
/** Where both of those list their channels. */
const CHANNELS_OFFSET = 12;
const MOST_CHANNELS = 5;
const ENHANCED_ATT = 0x27;

const LOST_WARNING =
  'Some packets are incomplete, so values are missing. On Android, set the snoop log to Enabled, not Filtered.';

/** Joins the fragments of packets that begin with their own length. */
class Reassembler {
  readonly #headerSize: number;
  #fragments: Uint8Array[] = [];
  #size = 0;

  constructor(headerSize: number) {
    this.#headerSize = headerSize;
  }

  /** The first fragment of a packet that is not yet whole. */
  get unfinished(): Uint8Array | undefined {
    return this.#fragments[0];
  }

  reset(): void {
    this.#fragments = [];
    this.#size = 0;
  }

  /** Gives the packet once it is whole. One that is longer than it says is no packet. */
  add(fragment: Uint8Array): Uint8Array | undefined {
    if (fragment.length === 0) return undefined;
    this.#fragments.push(fragment);
    this.#size += fragment.length;
    // Even the length can be split.
    if (this.#size - fragment.length < this.#headerSize) this.#fragments = [this.#joined()];
    const expected = this.#headerSize + uint16(this.#fragments[0] ?? fragment, 0);
    if (this.#size < expected) return undefined;
    const packet = this.#size === expected ? this.#joined() : undefined;
    this.reset();
    return packet;
  }

  #joined(): Uint8Array {
    const [first] = this.#fragments;
    if (first?.length === this.#size) return first;
    const joined = new Uint8Array(this.#size);
    let at = 0;
    for (const fragment of this.#fragments) {
      joined.set(fragment, at);
      at += fragment.length;
    }
    return joined;
  }
}

/** One direction of a channel of Enhanced ATT, whose packets are split again, after a length of their own. */
interface EnhancedChannel {
  readonly bearer: AttBearer;
  readonly reassembler: Reassembler;
}

/** One connection. Only its ATT channels are read: pairing, with its keys, is never looked at. */
export class Connection {
  readonly #traffic: Traffic;
  readonly #address: string | undefined;
  readonly #reassemblers = new Map<Direction, Reassembler>();
  /** By direction and channel. */
  readonly #enhanced = new Map<string, EnhancedChannel>();
  #enhancedRequest: { packet: Uint8Array; direction: Direction } | undefined;
  #knownDevice: DeviceTraffic | undefined;
  #bearer: AttBearer | undefined;

  constructor(traffic: Traffic, address?: string) {
    this.#traffic = traffic;
    this.#address = address;
  }

  /** Made at the first ATT packet, since many connections have none. */
  get #device(): DeviceTraffic {
    this.#knownDevice ??= this.#traffic.device(this.#address);
    return this.#knownDevice;
  }

  read(fragment: Uint8Array, isStart: boolean, direction: Direction, time: number): void {
    const isWhole = isStart && fragment.length === HEADER_SIZE + uint16(fragment, 0);
    let reassembler = this.#reassemblers.get(direction);
    // With no direction, a whole packet may be going the other way from the one that is being joined.
    if (isStart && reassembler?.unfinished && !(isWhole && direction === 'unknown')) {
      this.#abandon(reassembler);
    }
    if (isWhole) {
      this.#readPacket(fragment, direction, time);
      return;
    }
    if (!isStart && !reassembler?.unfinished) return;
    reassembler ??= new Reassembler(HEADER_SIZE);
    this.#reassemblers.set(direction, reassembler);
    const packet = reassembler.add(fragment);
    if (packet) this.#readPacket(packet, direction, time);
  }

  /** The connection, or the file, has ended. */
  end(): void {
    for (const reassembler of this.#reassemblers.values()) this.#abandon(reassembler);
  }

  #abandon(reassembler: Reassembler) {
    const start = reassembler.unfinished;
    if (start && uint16(start, 2) === ATT_CHANNEL) this.#device.warnings.add(LOST_WARNING);
    reassembler.reset();
  }

  #readPacket(packet: Uint8Array, direction: Direction, time: number) {
    const channel = uint16(packet, 2);
    if (channel === ATT_CHANNEL) {
      this.#bearer ??= new AttBearer(this.#device);
      this.#bearer.read(packet.subarray(HEADER_SIZE), direction, time);
    } else if (channel === SIGNALING_CHANNEL) {
      this.#readSignal(packet.subarray(HEADER_SIZE), direction);
    } else if (this.#enhanced.size > 0) {
      const enhanced = this.#enhanced.get(`${direction} ${channel}`);
      const whole = enhanced?.reassembler.add(packet.subarray(HEADER_SIZE));
      if (whole) enhanced?.bearer.read(whole.subarray(2), direction, time);
    }
  }

  #readSignal(packet: Uint8Array, direction: Direction) {
    const code = uint8(packet, 0);
    if (code === CREDIT_CONNECTION_REQUEST && uint16(packet, 4) === ENHANCED_ATT) {
      this.#enhancedRequest = { packet, direction };
    }
    const request = this.#enhancedRequest;
    if (code !== CREDIT_CONNECTION_RESPONSE || !request || request.packet[1] !== packet[1]) return;
    for (let index = 0; index < MOST_CHANNELS; index++) {
      const at = CHANNELS_OFFSET + 2 * index;
      if (uint16(packet, at) === 0) continue;
      // Each side names the channel on which it will receive.
      const bearer = new AttBearer(this.#device);
      const keys = [
        `${request.direction} ${uint16(packet, at)}`,
        `${direction} ${uint16(request.packet, at)}`,
      ];
      for (const key of keys) this.#enhanced.set(key, { bearer, reassembler: new Reassembler(2) });
    }
  }
}
