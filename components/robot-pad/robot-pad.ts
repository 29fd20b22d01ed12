import { html } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { ignore } from '../../drivers/core/async.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import type { RobotMove } from '../../drivers/devices/robot/moves.js';
import { isRest, STAND, type RobotServos, type Servo } from '../../drivers/devices/robot/pose.js';
import { DriverElement } from '../base/driver-element.js';
import { emit } from '../base/events.js';
import { FreshnessController } from '../controllers/freshness.js';
import { renderSlider } from '../controllers/slider.js';
import { SurfaceController } from '../controllers/surface.js';
import type { Localized } from '../i18n/common.js';
import { baseStyles } from '../styles/base.js';
import { controlStyles } from '../styles/controls.js';
import { dragStyles } from '../styles/drag.js';
import { renderRobot } from './drawing.js';
import { messages } from './messages.js';
import { CENTER, pointOf, poseFor, stanceAt, stanceOf } from './stance.js';
import { styles } from './styles.js';

type Text = Localized<typeof messages>;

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
/** A servo's range, in degrees. 0 is left out, since it switches the motor off. */
const MIN_ANGLE = 1;
const MAX_ANGLE = 180;
/** How far an arrow key moves the robot, in degrees. */
const KEY_STEP = 3;
const LARGE_KEY_STEP = 10;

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
 * @csspart note - Says that the pose is old, or assumed.
 * @cssstate resting - The motors are off.
 * @cssstate stale - There is no connected driver, or the pose is from an earlier link.
 * @cssstate assumed - The pose was written, and the robot cannot confirm it.
 * @cssstate unknown - No pose is known.
 */
export class RobotPad extends DriverElement<PosableRobot> {
  static override styles = [baseStyles, controlStyles, dragStyles, styles];
  static override properties = { disabled: { type: Boolean } };

  /** Turns the controls off. The pad still shows the robot. */
  disabled = false;

  /** A person's pose that is on its way to the robot. The controls show it; the drawing does not. */
  #wanted: RobotServos | undefined;
  /** The robot that the drag is steering. By the time that the drag ends, `source` may be another. */
  #steered: PosableRobot | undefined;

  readonly #freshness = new FreshnessController(this, {
    fields: () => ['servos'],
    staleAfter: () => Infinity,
  });

  readonly #surface = new SurfaceController(this, {
    move: (point) => {
      this.#steered = this.source;
      void this.#pose(poseFor(stanceAt(point)));
    },
    end: (released) => {
      // A release lets its last pose land. A drag that ends in any other way stops the robot where it is.
      if (!released) this.#steered?.stop?.().catch(ignore);
      this.#steered = undefined;
    },
    step: ({ x, y }, large) => {
      const step = large ? LARGE_KEY_STEP : KEY_STEP;
      const { lean, twist } = stanceOf(this.#shown);
      void this.#pose(poseFor({ lean: lean + x * step, twist: twist - y * step }));
    },
  });

  get #locked() {
    return this.disabled || !this.linked || !this.source?.setServos;
  }

  /** The robot's pose, if it is known and the motors hold it. */
  get #held() {
    const servos = this.state?.servos;
    return servos && !isRest(servos) ? servos : undefined;
  }

  get #resting() {
    const servos = this.state?.servos;
    return !!servos && isRest(servos);
  }

  /** The pose that the controls are at. */
  get #shown() {
    return this.#wanted ?? this.#held ?? STAND;
  }

  /** @internal */
  protected override driverChanged(): void {
    // A finger that is still down must not steer another robot.
    this.#surface.drag.stop();
    this.#wanted = undefined;
  }

  /** @internal */
  protected override stateChanged(
    { move, servos }: PosableRobot['state'],
    previous: PosableRobot['state'],
  ): void {
    if (this.#locked) this.#surface.drag.stop();
    if (move === previous.move && servos === previous.servos) return;
    // A finger that is still down must not wake a robot that was told to rest.
    if (move === 'rest') this.#surface.drag.stop();
    emit(this, 'robot-move', { move, servos });
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const stale = !this.linked || this.#freshness.stale;
    const { note } = this.#freshness;
    this.toggleStates({ resting: this.#resting, stale });

    return html`<fieldset
      class="card ${classMap({ stale, unknown: !(this.#wanted ?? this.#held) })}"
      part="base"
      aria-label=${text.label}
      ?disabled=${this.#locked}
    >
      <div class="top">${renderRobot(this.#held ?? STAND, this.#resting)} ${this.#renderSurface(text)}</div>
      <div class="row moves">${MOVES.map((move) => this.#renderMove(move, text))}</div>
      <div class="top">${SLIDERS.map((servo) => this.#renderServo(servo, text))}</div>
      <span class="muted" part="note" ?hidden=${!note}>${note}</span>
      ${this.renderFailure()}
    </fieldset>`;
  }

  protected override updated(): void {
    if (this.#locked) this.#surface.drag.stop();
  }

  #renderSurface(text: Text) {
    const stance = stanceOf(this.#shown);
    return this.#surface.render({
      label: text.surface,
      disabled: this.#locked,
      handle: pointOf(stance),
      valueNow: CENTER + stance.lean,
      valueMax: MAX_ANGLE,
      valueText: text.position(
        this.#describeAngle(stance.lean, text),
        this.#describeAngle(stance.twist, text),
      ),
      content: html`<span class="muted">${text.lean}</span><span class="muted twist">${text.twist}</span>`,
    });
  }

  #renderMove(move: (typeof MOVES)[number], text: Text) {
    const playing = this.linked && move === this.state?.move;
    return html`<button part="move" aria-pressed=${playing} @click=${() => this.#play(move)}>
      ${text[move]}
    </button>`;
  }

  #renderServo(servo: Servo, text: Text) {
    const value = this.#shown[servo];
    const valueText = this.#describeAngle(value, text);
    return html`<label>
      <span class="row muted"><span class="grow">${text[servo]}</span>${valueText}</span>
      ${renderSlider({
        name: servo,
        label: text[servo],
        min: MIN_ANGLE,
        max: MAX_ANGLE,
        value,
        valueText,
        onInput: (angle) => {
          void this.#pose({ ...this.#shown, [servo]: angle });
        },
      })}
    </label>`;
  }

  #describeAngle(angle: number, text: Text) {
    if (this.#wanted ?? this.#held) {
      return this.formatNumber(angle, { style: 'unit', unit: 'degree', unitDisplay: 'narrow' });
    }
    return this.#resting ? text.off : text.unknown;
  }

  #play(move: RobotMove) {
    this.#surface.drag.stop();
    void this.attempt(() => this.source?.play?.(move));
  }

  async #pose(servos: RobotServos) {
    if (this.#locked) return;
    this.#wanted = servos;
    this.requestUpdate();
    await this.attempt(() => this.source?.setServos?.(servos));
    if (this.#wanted === servos) this.#wanted = undefined;
    this.requestUpdate();
  }
}
