import { html, nothing } from 'lit';
import { ignore } from '../../drivers/core/async.js';
import type { RobotMove } from '../../drivers/devices/robot/moves.js';
import { isRest, STAND, type RobotServos, type Servo } from '../../drivers/devices/robot/pose.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { ARROWS, clamp, DragController } from '../controllers/drag.js';
import { DriverElement } from '../base/driver-element.js';
import { emit } from '../base/events.js';
import { baseStyles } from '../styles/base.js';
import { controlStyles } from '../styles/controls.js';
import { dragStyles } from '../styles/drag.js';
import { renderRobot } from './drawing.js';
import { messages } from './messages.js';
import { poseFor, REACH, stanceOf } from './stance.js';
import { styles } from './styles.js';

/** What the pad needs of a driver. Without the methods it only shows. */
export interface PosableRobot extends StateSource<{ servos?: RobotServos; move?: string }> {
  setServos?(servos: RobotServos): Promise<unknown>;
  play?(move: RobotMove): Promise<unknown>;
  stop?(): Promise<unknown>;
}

export type RobotMoveEvent = CustomEvent<{ move: string | undefined; servos: RobotServos | undefined }>;

declare global {
  interface GlobalEventHandlersEventMap {
    'robot-move': RobotMoveEvent;
  }
}

const MOVES = ['stand', 'spread', 'rest', 'dance', 'shimmy'] as const;
/** As they lie on the robot, in two columns. */
const SLIDERS = ['leftLeg', 'rightLeg', 'leftFoot', 'rightFoot'] as const;

/**
 * Drives a four-servo robot by its moves, by a surface that leans and twists it, or servo by servo.
 *
 * @tag robot-pad
 * @fires {RobotMoveEvent} robot-move - The robot's move or pose changed, whoever changed it. It fires for each frame.
 * @csspart base - The card.
 * @csspart preview - The drawing of the robot.
 * @csspart surface - The lean and twist surface.
 * @csspart handle - The handle on the surface.
 * @csspart move - Each move button.
 * @csspart slider - Each servo's slider.
 * @cssstate resting - The motors are off.
 * @cssstate stale - There is no connected driver.
 */
export class RobotPad extends DriverElement<PosableRobot> {
  static override styles = [baseStyles, controlStyles, dragStyles, styles];
  static override properties = { disabled: { type: Boolean } };

  /** Turns the controls off. The pad still shows the robot. */
  disabled = false;

  /** A person's pose that is on its way to the robot. The controls show it; the drawing does not. */
  #wanted: RobotServos | undefined;
  /** The pointer that is down on the surface, and the driver that it began on. */
  #hand: { pointerId: number; robot?: PosableRobot } | undefined;

  readonly #drag = new DragController(
    this,
    (x, y) => this.#pose(poseFor((2 * x - 1) * REACH, (1 - 2 * y) * REACH)),
    // A release lets its last pose land. A drag that ends in any other way stops the robot where it is.
    () => void this.#hand?.robot?.stop?.().catch(ignore),
  );

  get #locked() {
    return this.disabled || !this.linked || !this.source?.setServos;
  }

  /** The robot's pose, if it is known and the motors hold it. */
  get #held() {
    const servos = this.state?.servos;
    return servos && !isRest(servos) ? servos : undefined;
  }

  get #shown() {
    return this.#wanted ?? this.#held ?? STAND;
  }

  /** @internal */
  protected override stateChanged(state?: PosableRobot['state'], previous?: PosableRobot['state']): void {
    const { move, servos } = state ?? {};
    const changed = previous && (move !== previous.move || servos !== previous.servos);
    // A finger that is still down must not steer another robot, or wake one that was told to rest.
    if (!previous || this.#locked || (changed && move === 'rest')) this.#drag.stop();
    if (!previous) this.#wanted = undefined;
    if (changed) emit(this, 'robot-move', { move, servos });
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const { state, linked: live } = this;
    const disabled = this.#locked;
    const shown = this.#shown;
    const known = this.#wanted ?? this.#held;
    const resting = !!state?.servos && !this.#held;
    const [lean, twist] = stanceOf(shown);
    const degrees = (angle: number) =>
      known
        ? this.formatNumber(angle, { style: 'unit', unit: 'degree', unitDisplay: 'narrow' })
        : resting
          ? text.off
          : text.unknown;
    this.setStates(resting && 'resting', !live && 'stale');

    return html`<fieldset
      class="card ${live ? '' : 'stale'}"
      part="base"
      aria-label=${text.label}
      ?disabled=${disabled}
    >
      <div class="top">
        ${renderRobot(this.#held ?? STAND, resting)}
        <div
          class="surface"
          part="surface"
          role="slider"
          tabindex=${disabled ? nothing : 0}
          aria-label=${text.surface}
          aria-disabled=${disabled}
          aria-valuemax="180"
          aria-valuenow=${lean + 90}
          aria-valuetext=${text.position(degrees(lean), degrees(twist))}
          @pointerdown=${this.#onPointer}
          @pointerup=${this.#onPointer}
          @keydown=${this.#onKey}
        >
          <span class="muted">${text.lean}</span><span class="muted twist">${text.twist}</span>
          <i class="handle" part="handle"></i>
        </div>
      </div>
      <div class="row moves">
        ${MOVES.map(
          (move) =>
            html`<button
              part="move"
              aria-pressed=${live && move === state!.move}
              @click=${() => this.#play(move)}
            >
              ${text[move]}
            </button>`,
        )}
      </div>
      <div class="top">
        ${SLIDERS.map(
          (servo) =>
            html`<label>
              <span class="row muted"><span class="grow">${text[servo]}</span>${degrees(shown[servo])}</span>
              <input
                type="range"
                part="slider"
                min="1"
                max="180"
                name=${servo}
                aria-label=${text[servo]}
                aria-valuetext=${degrees(shown[servo])}
                @input=${(event: Event) => this.#pose({ ...this.#shown, [servo]: +(event.target as HTMLInputElement).value })}
              />
            </label>`,
        )}
      </div>
      <span class="muted" ?hidden=${live || !state?.servos}>${text.lastKnown}</span>
      ${this.renderFailure()}
    </fieldset>`;
  }

  protected override updated(): void {
    const [lean, twist] = stanceOf(this.#shown);
    const { style } = this.renderRoot.querySelector('fieldset')!;
    // Set through the CSSOM, which a strict content security policy allows.
    style.setProperty('--_x', `${clamp(0.5 + lean / REACH / 2)}`);
    style.setProperty('--_y', `${clamp(0.5 - twist / REACH / 2)}`);
    // A binding would not put back a thumb whose pose the robot refused.
    for (const slider of this.renderRoot.querySelectorAll('input'))
      slider.value = `${this.#shown[slider.name as Servo]}`;
    if (this.#locked) this.#drag.stop();
  }

  #play(move: RobotMove) {
    this.#drag.stop();
    void this.attempt(() => this.source!.play?.(move));
  }

  #pose(servos: RobotServos) {
    if (this.#locked) return;
    this.#wanted = servos;
    this.requestUpdate();
    void this.attempt(() => this.source!.setServos!(servos)).then(() => {
      if (this.#wanted === servos) this.#wanted = undefined;
      this.requestUpdate();
    });
  }

  readonly #onPointer = (event: PointerEvent) => {
    const { type, pointerId } = event;
    if (type === 'pointerup') {
      if (pointerId === this.#hand?.pointerId) this.#hand = undefined;
    } else if (!this.#drag.active) {
      this.#hand = { pointerId, robot: this.source };
      this.#drag.start(event);
    }
  };

  readonly #onKey = (event: KeyboardEvent) => {
    const [x, y] = ARROWS[event.key] ?? [];
    if (x === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    const step = event.shiftKey ? 10 : 3;
    const [lean, twist] = stanceOf(this.#shown);
    this.#pose(poseFor(lean + x * step, twist - y! * step));
  };
}
