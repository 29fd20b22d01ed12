import { html } from 'lit';
import { renderRobot } from '../../components/robot-pad/drawing.js';
import { RobotDriver } from '../../drivers/devices/robot/driver.js';
import { poseOf, SERVOS } from '../../drivers/devices/robot/pose.js';
import { VirtualRobot } from '../../drivers/devices/robot/virtual.js';

/** The virtual robot, drawn from what its servos are driven to and from nothing that the driver knows. */
function bench({ device }) {
  const { servos, firmware } = device;
  const asleep = SERVOS.every((servo) => servos[servo] === null);
  return html`<div style="width: 9rem; margin: auto">
      ${renderRobot(
        poseOf((servo) => servos[servo] ?? 90),
        asleep,
      )}
    </div>
    <span>Firmware: ${firmware}. Motors ${asleep ? 'off' : 'on'}.</span>
    <button @click=${() => (device.battery = (device.battery + 81) % 101)}>Drain the battery</button>`;
}

export const robot = { driver: RobotDriver, device: () => new VirtualRobot(), bench };
