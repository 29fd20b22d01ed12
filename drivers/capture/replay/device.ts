import { encodeText } from '../../core/bytes.js';
import { BleError } from '../../core/errors.js';
import { toUuid } from '../../core/uuid.js';
import { inRange } from '../../core/validate.js';
import type { CharacteristicProperty } from '../../radios/attributes.js';
import { VirtualDevice, type VirtualCharacteristic } from '../../radios/virtual-device.js';
import { bytesOfHex, hexOf } from '../bytes.js';
import {
  isMadeUp,
  UNKNOWN_SERVICE,
  type RecordedCharacteristic,
  type RecordedEvent,
  type Recording,
} from '../recording/format.js';
import { validateRecording } from '../recording/validate.js';
import { runStepsAtOnce } from '../steps.js';
import { likelyService } from './placement.js';
import { Player } from './player.js';
import { tracksOf, type Track } from './script.js';

export interface ReplayOptions {
  /** How many times as fast as it was recorded, from 0.001 to 1,000,000. 1 by default. */
  speed?: number;
  /** Starts each stream again when it ends. */
  loop?: boolean;
  /**
   * A virtual device of the same model. It lends what a capture may lack: a name, an advertisement, and the
   * service of each characteristic. It lends no values.
   */
  like?: VirtualDevice;
}

/** A characteristic as it is being played. */
interface Channel {
  readonly definition: VirtualCharacteristic;
  readonly answers: Player;
  nextRead: number;
  /** What was last read or notified on this connection, in hex. */
  latest?: string;
  written?: string;
}

export const SLOWEST = 0.001;
export const FASTEST = 1_000_000;
/** The pause before a stream of one frame, or of one instant, starts again, in ms. */
const LOOP_PAUSE = 1000;
const DEVICE_NAME = /* @__PURE__ */ toUuid(0x2a00);
/** Generic Access and Generic Attribute, which every device has and none advertises. */
const GENERIC_SERVICES = /* @__PURE__ */ [0x1800, 0x1801].map(toUuid);

/** Devices do what their tables do not allow, and Web Bluetooth would refuse to replay that. */
function playableProperties({ properties }: RecordedCharacteristic, track: Track, wasDiscovered: boolean) {
  const playable = new Set<CharacteristicProperty>(properties);
  const isUnknown = !wasDiscovered && properties.length === 0;
  const isWritable = playable.has('write') || playable.has('writeWithoutResponse');
  if (track.reads.length > 0) playable.add('read');
  if ((track.firstNotification || isUnknown) && !playable.has('indicate')) playable.add('notify');
  if (isUnknown || (track.exchanges.size > 0 && !(wasDiscovered && isWritable))) {
    playable.add('write').add('writeWithoutResponse');
  }
  return [...playable];
}

function averageInterval(frames: readonly RecordedEvent[]): number {
  const span = (frames.at(-1)?.time ?? 0) - (frames[0]?.time ?? 0);
  return span > 0 ? span / (frames.length - 1) : LOOP_PAUSE;
}

/**
 * A virtual device that plays a recording. It gives the recorded reads in turn, streams once it is subscribed to,
 * and answers a write with what followed the same write. Each connection starts from the beginning.
 */
export class ReplayDevice extends VirtualDevice {
  readonly recording: Recording;

  readonly #speed: number;
  readonly #loop: boolean;
  readonly #like: VirtualDevice | undefined;
  readonly #channels = new Map<Track, Channel>();
  readonly #definitions = new Map<RecordedCharacteristic, VirtualCharacteristic>();
  /** The place in the recording of the write that was last answered. */
  #position = -1;

  constructor(recording: Recording, { speed = 1, loop = false, like }: ReplayOptions = {}) {
    super();
    this.recording = runStepsAtOnce(validateRecording(recording));
    this.#speed = inRange('speed', speed, SLOWEST, FASTEST);
    this.#loop = loop;
    this.#like = like;
    this.name = this.recording.name ?? like?.name;

    const unplaced = this.#unplaced;
    for (const [characteristic, track] of tracksOf(this.recording)) {
      const wasDiscovered = !unplaced.includes(characteristic) && !isMadeUp(characteristic.uuid);
      const properties = playableProperties(characteristic, track, wasDiscovered);
      this.#definitions.set(characteristic, this.#addChannel(characteristic.uuid, properties, track));
    }
    this.#layOut([]);
  }

  /** @internal Moves the characteristics of no known service to where a driver that wants these will look. */
  expectServices(wanted: readonly string[]): void {
    if (this.#unplaced.length > 0 && !this.connected) this.#layOut(wanted);
  }

  protected override connectionChanged(): void {
    this.#position = -1;
    for (const channel of this.#channels.values()) {
      channel.answers.stop();
      channel.nextRead = 0;
      channel.latest = undefined;
      channel.written = undefined;
    }
  }

  get #unplaced(): RecordedCharacteristic[] {
    return this.recording.services
      .filter(({ uuid }) => uuid === UNKNOWN_SERVICE)
      .flatMap(({ characteristics }) => characteristics);
  }

  #layOut(wanted: readonly string[]) {
    const table = this.recording.services
      .filter(({ uuid }) => uuid !== UNKNOWN_SERVICE)
      .map(({ uuid, characteristics }) => ({ uuid, characteristics: [...characteristics] }));
    for (const characteristic of this.#unplaced) {
      const uuid = likelyService(characteristic.uuid, { like: this.#like, wanted });
      const service = table.find((candidate) => candidate.uuid === uuid);
      if (service) service.characteristics.push(characteristic);
      else table.push({ uuid, characteristics: [characteristic] });
    }
    this.setServices(
      table.map(({ uuid, characteristics }) => ({
        uuid,
        characteristics: characteristics.flatMap(
          (characteristic) => this.#definitions.get(characteristic) ?? [],
        ),
      })),
    );
    // A recording has no advertisement, so it offers every service that a filter might ask for.
    const services = new Set(
      table.map(({ uuid }) => uuid).filter((uuid) => !GENERIC_SERVICES.includes(uuid)),
    );
    this.advertisement = this.#like?.advertisement ?? { services: [...services] };
  }

  #addChannel(uuid: string, properties: CharacteristicProperty[], track: Track): VirtualCharacteristic {
    const send = ({ value }: RecordedEvent) => {
      channel.latest = value;
      this.notify(channel.definition, bytesOfHex(value));
    };
    const stream: Player = new Player(this.#speed, send, () => {
      if (this.#loop) stream.play(track.stream, averageInterval(track.stream));
    });
    const channel: Channel = {
      nextRead: 0,
      answers: new Player(this.#speed, send),
      definition: {
        uuid,
        properties,
        read: () => this.#read(track, channel),
        write: (bytes) => {
          channel.written = hexOf(bytes);
          this.#answer(track, channel.written);
        },
        subscribe: () => {
          stream.play(track.stream);
          return () => stream.stop();
        },
      },
    };
    this.#channels.set(track, channel);
    return channel.definition;
  }

  #read(track: Track, channel: Channel): Uint8Array {
    const recorded = track.reads[channel.nextRead];
    if (recorded) {
      channel.nextRead++;
      channel.latest = recorded.value;
    }
    const value = channel.latest ?? track.firstNotification?.value ?? channel.written;
    if (value !== undefined) return bytesOfHex(value);
    if (channel.definition.uuid === DEVICE_NAME && this.name) return encodeText(this.name);
    throw new BleError(
      'not-permitted',
      'The recording has no value for this characteristic. Read it while you capture the device.',
    );
  }

  /** A write that was recorded several times gets each of its answers in turn. One that never was gets none. */
  #answer(track: Track, value: string) {
    const exchanges = track.exchanges.get(value) ?? [];
    const exchange = exchanges.find(({ position }) => position > this.#position) ?? exchanges[0];
    if (!exchange) return;
    this.#position = exchange.position;
    for (const [other, channel] of this.#channels) {
      channel.nextRead = exchange.reads?.get(other) ?? channel.nextRead;
      const frames = exchange.answers?.get(other);
      if (frames?.[0]) channel.answers.play(frames, frames[0].time - exchange.write.time);
    }
  }
}
