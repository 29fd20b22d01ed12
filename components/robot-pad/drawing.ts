import { html, type TemplateResult } from 'lit';
import type { RobotServos } from '../../drivers/devices/robot/pose.js';
import { CENTER, stanceOf } from './stance.js';

/** Small angles as they are and large ones less, so that the most extreme pose stays in the picture. */
const ease = (degrees: number) => 30 * Math.atan(degrees / 30);

/** From a hip: the leg down to the ankle, then a boot whose toe points to `side`. */
function limb(side: number, leg: number, foot: number) {
  const swing = ease(leg - CENTER) / 60;
  const tilt = (foot - CENTER) / 140;
  const boot = `${side * 12 * Math.cos(tilt)} ${-side * 12 * Math.sin(tilt)}`;
  return `M${side * 11} -30l${24 * Math.sin(swing)} ${24 * Math.cos(swing)}l${boot}`;
}

/** The robot as in a mirror, with its right on the right. The origin is on the floor between its feet. */
export function renderRobot(servos: RobotServos, asleep: boolean): TemplateResult {
  const stance = stanceOf(servos);
  const lean = ease(stance.lean);
  const twist = ease(stance.twist);
  return html`<svg class="preview" part="preview" viewBox="-60 -108 120 120" aria-hidden="true">
    <ellipse rx="38" ry="4" fill="#8884" />
    <g
      transform="rotate(${lean * 0.4})translate(${-twist / 5} 3)"
      stroke-linecap="round"
      stroke-linejoin="round"
      fill="none"
    >
      <path
        d=${limb(1, servos.rightLeg, servos.rightFoot) + limb(-1, servos.leftLeg, servos.leftFoot)}
        stroke="#8b86a8"
        stroke-width="8"
      />
      <g transform="translate(0 ${asleep ? -44 : -54})">
        <path
          d=${asleep ? 'M0-28q2-14 15-9' : `M0-28q0-9 ${-twist / 3}-15`}
          stroke="#8b86a8"
          stroke-width="2"
        />
        <circle cx=${asleep ? 15 : -twist / 3} cy=${asleep ? -37 : -43} r="4" fill="#ffc05c" />
        <rect x="-31" y="-29" width="62" height="57" rx="24" fill="#8650e8" />
        <path d="M-22 13h3m38 0h3" stroke="#f79ad3" stroke-width="5" />
        <g opacity=${asleep ? 0 : 1}>
          <circle cy="-5" r="17" fill="#fff" />
          <g transform="translate(${lean / 12} ${-5 - twist / 12})">
            <circle r="7.5" fill="#1b1e25" stroke="#b48cff" stroke-width="4" />
            <circle cx="3" cy="-3" r="2.5" fill="#fff" />
          </g>
        </g>
        <path d="M-5 18q5 4 10 0${asleep ? 'M-13-3q13 12 26 0' : ''}" stroke="#fff" stroke-width="2" />
      </g>
    </g>
  </svg>`;
}
