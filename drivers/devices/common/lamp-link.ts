import { ignore, pause } from '../../core/async.js';
import type { Gatt } from '../../core/gatt.js';
import { applyToLamp, endsNothing, isOff } from './lamp-output.js';
import { DEFAULT_SPEED, OFF, type LightChange, type LightControls } from './light-changes.js';
import type { LightFeatures, LightOutput, LightState } from './light.js';
import type { MemberHost } from './member.js';
import { steadyTimer } from './steady-timer.js';

/** What a lamp says of itself. */
export interface LampReading {
  readonly on: boolean;
  /** What it shows when it is on. Undefined if it does not say. */
  readonly shown: LightChange | undefined;
  /** It is in a mode that the driver's writes would not have put it in. */
  readonly isInOtherMode?: boolean;
}

/** One protocol, on one link. */
export interface Lamp {
  readonly features: LightFeatures;
  switchOff(): Promise<void>;
  /** With `isFirst`, it may be off or dimmed, so it must also be switched on and brought to full brightness. */
  show(output: LightOutput, isFirst: boolean): Promise<void>;
  /** Gives undefined if there is no answer. It sends nothing more once the signal aborts. */
  read?(signal: AbortSignal): Promise<LampReading | undefined>;
  /** It drops a link on which nothing is written, so it is read on time even in a hidden page. */
  readonly dropsIdleLink?: boolean;
}

/** In ms. A lamp is read after this long without a write, and again at this interval. */
const READ_INTERVAL = 2000;
/** In ms. After a longer gap between changes, a remote control may have switched the lamp off or dimmed it. */
const DRAG_GAP = 1000;
/** After so many readings in a row with no good answer, what the lamp last said is no longer shown. */
const MOST_UNANSWERED = 3;

const UNKNOWN = { color: undefined, white: undefined, effect: undefined, effectPalette: undefined };

export const PLAIN_LAMP: LightFeatures = { shape: 'lamp', white: false, effects: {} };

/** The part of a profile that is the same for every lamp. None of them has a battery. */
export const LAMP_PROFILE = {
  state: { ...UNKNOWN, speed: undefined, lightFeatures: PLAIN_LAMP },
  units: { white: '%' },
  battery: false,
};

/** Writes to a lamp and reads it back, and publishes no more than is known. */
export class LampLink implements LightControls {
  private readonly gatt: Gatt;
  private readonly host: MemberHost<LightState, unknown>;
  private readonly lamp: Lamp;
  /** Aborted by a write, which outdates the answers that are on their way. */
  private reading = new AbortController();
  private lastSentAt = performance.now();
  /** When it was last given light to show. Undefined if it has been off since. */
  private litAt: number | undefined;
  /** Whether a reading would show that a write had failed. */
  private canConfirm = false;
  /** Whether what is published passes for the lamp's own word. */
  private isConfirmed = false;
  private unansweredCount = 0;

  constructor(gatt: Gatt, host: MemberHost<LightState, unknown>, lamp: Lamp, firstReading?: LampReading) {
    this.gatt = gatt;
    this.host = host;
    this.lamp = lamp;
    host.update({ lightFeatures: lamp.features });
    if (!firstReading) return;
    this.publish(firstReading);
    this.readWhileIdle().catch(ignore);
  }

  async write(changes: readonly LightChange[]): Promise<void> {
    const output = this.outputAfter(changes);
    if (!output) return;

    const isFirst = this.litAt === undefined || performance.now() - this.litAt > DRAG_GAP;
    this.reading.abort();
    this.lastSentAt = performance.now();
    this.litAt = undefined;
    if (isOff(output)) {
      await this.lamp.switchOff();
    } else {
      await this.lamp.show(output, isFirst);
      this.litAt = performance.now();
    }
    // On a slow link, a reading may have begun between this change's frames.
    this.reading.abort();
    this.report(output, this.canConfirm);
  }

  /** Undefined if there is nothing to write. Any write of light switches the lamp on, at full brightness. */
  private outputAfter(changes: readonly LightChange[]) {
    const { features } = this.lamp;
    let output: LightOutput | undefined;
    for (const change of changes) {
      const before = output ?? this.output;
      if (!endsNothing(before, change, features)) output = applyToLamp(before, change, features);
    }
    return output;
  }

  private report(output: LightOutput | undefined, isConfirmed: boolean) {
    this.isConfirmed = output !== undefined && isConfirmed;
    this.host.update(output ?? UNKNOWN, { assumed: !isConfirmed });
  }

  private get output(): LightOutput | undefined {
    const { color, white = 0, effect = 'none', effectPalette, speed = DEFAULT_SPEED } = this.host.state();
    return color === undefined ? undefined : { color, white, effect, effectPalette, speed };
  }

  private publish({ on, shown, isInOtherMode }: LampReading) {
    this.unansweredCount = 0;
    this.canConfirm = shown !== undefined && !isInOtherMode;
    if (!on || isInOtherMode) this.litAt = undefined;
    const change = on ? shown : OFF;
    const output = change && applyToLamp(this.output, change, this.lamp.features);
    if (output) this.report(output, true);
    else if (this.litAt === undefined) this.report(undefined, false);
    // What was written is assumed for as long as nothing speaks against it.
    else if (this.isConfirmed) this.report(this.output, false);
  }

  // Outside the queue, and put off by every write, so that a change never waits for an answer.
  private async readWhileIdle() {
    const { signal } = this.gatt;
    const waitOnTime = this.lamp.dropsIdleLink ? steadyTimer(signal) : undefined;
    while (!signal.aborted) {
      const wait = this.lastSentAt + READ_INTERVAL - performance.now();
      // Not awaited: the wait for an answer that never comes is on the page's timers, which may be late.
      if (wait <= 0) this.read().catch(ignore);
      else if (!(await waitOnTime?.(wait))) await pause(signal, wait);
    }
  }

  private async read() {
    if (this.isConfirmed && this.unansweredCount >= MOST_UNANSWERED) this.report(undefined, false);
    this.unansweredCount++;
    this.lastSentAt = performance.now();
    this.reading.abort();
    this.reading = new AbortController();
    const { signal } = this.reading;
    const reading = await this.lamp.read?.(signal);
    if (signal.aborted || this.gatt.signal.aborted) return;
    if (reading) this.publish(reading);
    else this.canConfirm = false;
  }
}
