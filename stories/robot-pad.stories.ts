import { html } from 'lit';
import '../components/robot-pad/define.js';
import { VirtualRobot } from '../drivers/devices/robot/virtual.js';
import { robot } from './support/robot.js';
import { connected, onDevice } from './support/stage.js';

export default {
  title: 'Elements/robot-pad',
  component: 'robot-pad',
  args: { disabled: false },
};

const story = (scene?, setup?) =>
  onDevice(
    { ...robot, scene, ...setup },
    (driver, { disabled }) => html`<robot-pad .driver=${driver} ?disabled=${disabled}></robot-pad>`,
  );

const playing =
  (move, options?) =>
  async ({ driver }) => {
    await driver.connect();
    await driver.play(move, options);
  };

const lean = (feet) => ({ rightLeg: 90, rightFoot: feet, leftFoot: feet, leftLeg: 90 });

export const Standing = story(playing('stand'));

export const JustConnected = story(connected);

export const Dancing = story(playing('dance'));

export const Resting = story(playing('rest'));

export const OwnKeyframes = story(
  playing(
    [
      { servos: lean(65), duration: 400 },
      { servos: lean(65), duration: 600, glide: true },
      { servos: lean(115), duration: 400 },
      { servos: lean(115), duration: 600, glide: true },
    ],
    { loop: true },
  ),
);

export const OnASlowLink = story(async (rig) => {
  await playing('dance')(rig);
  rig.radio.latency = 250;
});

/** The first firmware adds fixed offsets to the feet, which this trim takes out again. */
export const Trimmed = story(playing('stand'), {
  device: () => new VirtualRobot({ firmware: 'feather' }),
  options: { trim: { rightFoot: -8, leftFoot: 10 } },
});

export const LinkLost = story(async (rig) => {
  await playing('spread')(rig);
  rig.radio.setConditions({ inRange: false });
});

export const NotConnected = story();

export const Disabled = { ...story(playing('spread')), args: { disabled: true } };
