import { callListener } from '../../core/async.js';
import { decodeUtf8, type Bytes } from '../../core/bytes.js';
import { deferWrite, neverWritten } from '../../core/defer-write.js';
import { Driver } from '../../core/driver.js';
import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions, DriverProfile } from '../../core/options.js';
import { carryOverParts } from '../../core/parts.js';
import type { DriverState } from '../../core/status.js';
import { LineSplitter, type Line } from './lines.js';
import { MessageWriter } from './message-writer.js';
import { encodeMessage, type LineEnding, type Port } from './protocol.js';
import { ValueReader, type UartValues } from './values.js';

export interface UartState extends DriverState {
  /** The latest whole line, without its ending. It is cut at 16,384 characters. */
  readonly line: string | undefined;
  /** How many lines this device has sent, so that a line which repeats is still a change. */
  readonly lineCount: number;
  /** The latest line that was JSON or Serial Plotter numbers. Labelled numbers join those of earlier lines. */
  readonly values: UartValues | undefined;
  /** When the latest reading came, in ms since the epoch. A line with no values is no reading. */
  readonly updatedAt: number | undefined;
}

export interface UartOptions extends DriverOptions {
  /** What `send` adds to text. `lf` by default. */
  lineEnding?: LineEnding;
}

export interface UartSendOptions {
  /** In place of the driver's. */
  lineEnding?: LineEnding;
  /**
   * Makes it a setting: it replaces a message that waits with the same key, and it waits for a link that is on its
   * way. Without a key it is sent once, in order, and is never replayed.
   */
  key?: string;
}

/** Something that has passed over the port. */
export interface UartTraffic {
  /** A message is `sent` as it starts to go out, so that it comes before its answer. `failed` then takes it back. */
  readonly type: 'received' | 'sent' | 'failed';
  /** A whole message, or as much of one line as a frame held. It has no line ending. */
  readonly text: string;
  readonly bytes: Uint8Array;
  /** False if it goes on from what was last received. */
  readonly startsLine: boolean;
}

/** The time in ms after which `values` is overdue. */
const VALUES_STALE_AFTER = 15_000;

/** What a profile needs for the fields of `UartState`. */
export const SERIAL_PROFILE = {
  state: { line: undefined, lineCount: 0, values: undefined, updatedAt: undefined },
  streamed: { values: VALUES_STALE_AFTER },
};

/** What `UartDriver` and `MicroBitDriver` share: lines of text each way. */
export abstract class SerialDriver<State extends UartState> extends Driver<State> {
  private readonly lineEnding: LineEnding;
  private readonly trafficListeners = new Set<(traffic: UartTraffic) => void>();
  /** Resolves when the latest message has gone out, or its failure has been announced. */
  private latestOutcome: Promise<void> | undefined;
  /** That of the latest connection. */
  private serial?: { readonly gatt: Gatt; readonly writer: MessageWriter | undefined };

  constructor(profile: DriverProfile<Omit<State, keyof DriverState>>, options: UartOptions = {}) {
    super(profile, options);
    this.lineEnding = options.lineEnding ?? 'lf';
  }

  /** Sends text with the line ending, or bytes as they are. No other message comes between its packets. */
  async send(message: string | Bytes, options: UartSendOptions = {}): Promise<void> {
    const { traffic, transmit } = this.prepareMessage(message, options);
    if (options.key !== undefined) return this.setting(`send ${options.key}`, undefined, transmit);
    let hasStarted = false;
    try {
      await this.command((gatt) => {
        hasStarted = true;
        return transmit(gatt);
      });
    } catch (error) {
      if (!hasStarted) void this.announceUnsent(traffic);
      throw error;
    }
  }

  /**
   * Holds back a message, such as the one that stops a motor, until the returned function is called or
   * `disconnect()` ends the present connection. It goes out once, and never on a later link.
   */
  deferSend(message: string | Bytes, options: Omit<UartSendOptions, 'key'> = {}): () => Promise<void> {
    const { transmit } = this.prepareMessage(message, options);
    const gatt = this.serial?.gatt;
    if (!gatt) return neverWritten;
    return deferWrite(
      gatt,
      () => transmit(gatt),
      (task) => this.command(task),
    );
  }

  /** Calls `listener` with all that is received and sent, whole line or not, until the returned function is called. */
  watchTraffic(listener: (traffic: UartTraffic) => void): () => void {
    const notify = (traffic: UartTraffic) => listener(traffic);
    this.trafficListeners.add(notify);
    return () => {
      this.trafficListeners.delete(notify);
    };
  }

  /** Starts to listen, if the device has a port. Nothing of an earlier link's line is kept. */
  protected async openPort(gatt: Gatt, port: Port | undefined): Promise<void> {
    this.serial = { gatt, writer: port?.toDevice && new MessageWriter(port.toDevice) };
    if (!port?.fromDevice) return;

    const splitter = new LineSplitter();
    const reader = new ValueReader();
    // It is the first access, so a board that wants pairing asks here.
    await gatt.watch({ ...port.fromDevice, secure: true }, (frame) => {
      for (const { line, ...piece } of splitter.split(frame)) {
        this.announce({ type: 'received', ...piece });
        if (line) this.publishLine(line, reader);
      }
    });
  }

  private publishLine({ text, isCut }: Line, reader: ValueReader) {
    const patch = { line: text, lineCount: this.state.lineCount + 1 };
    const reading = isCut ? undefined : reader.read(text);
    if (!reading) {
      this.update(patch as Partial<State>);
      return;
    }
    carryOverParts(this, 'values', reading.carried);
    this.update({ ...patch, values: reading.values, updatedAt: Date.now() } as Partial<State>);
  }

  /** Encodes the message now, and gives the task that sends it. */
  private prepareMessage(message: string | Bytes, { lineEnding = this.lineEnding }: UartSendOptions) {
    const bytes = encodeMessage(message, lineEnding);
    const text = typeof message === 'string' ? message : decodeUtf8(bytes);
    const ending = typeof message === 'string' ? encodeMessage('', lineEnding) : undefined;
    const traffic = { text, bytes: bytes.slice(), startsLine: true };
    const transmit = async (gatt: Gatt) => {
      const writer = this.serial?.writer;
      if (!writer) {
        throw new BleError('not-found', 'The device has no UART to write to. Start one in its program.');
      }
      if (bytes.length === 0) return;
      this.announce({ type: 'sent', ...traffic });
      const writing = writer.write(gatt, bytes, ending);
      this.latestOutcome = writing.catch(() => this.announce({ type: 'failed', ...traffic }));
      await writing;
    };
    return { traffic, transmit };
  }

  /** For a message whose turn never came. `failed` is about the last one `sent`, so that one's outcome goes first. */
  private async announceUnsent(traffic: Omit<UartTraffic, 'type'>) {
    await this.latestOutcome;
    this.announce({ type: 'sent', ...traffic });
    this.announce({ type: 'failed', ...traffic });
  }

  private announce(traffic: UartTraffic) {
    for (const listener of this.trafficListeners) callListener(listener, traffic);
  }
}
