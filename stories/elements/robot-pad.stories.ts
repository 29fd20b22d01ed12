import { VirtualRobot } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { OUT_OF_RANGE, SLOW_LINK } from '../support/panel/faults.js';
import { notConnected, story } from '../support/scenes.js';

const playing =
  (move) =>
  async ({ driver }) => {
    await driver.connect();
    await driver.play(move);
  };

export default {
  title: 'Elements/Control/robot-pad',
  component: 'robot-pad',
  args: { disabled: false },
  render: (args) => onDevice('robot', tag('robot-pad', args)),
  parameters: {
    useWhen:
      'Use it for the Purple Eye robot, or another with the same four servos. For a robot of your own, start from `<ble-button>` with `release`, and `<ble-slider>`.',
    keys: {
      '←, →': 'On the surface, lean the robot by 3°, or 10° with Shift.',
      '↑, ↓': 'On the surface, twist it by 3°, or 10° with Shift.',
      'Arrow keys, Home, End': 'On a slider, turn that servo.',
      'Enter, Space': 'Press the focused button, to play a move or to stop.',
    },
  },
};

export const Standing = story({ scene: playing('stand') });

export const JustConnected = story();

export const Dancing = story({ scene: playing('dance') });

export const Resting = story({ scene: playing('rest') });

export const OnASlowLink = story({
  async scene(rig) {
    await playing('dance')(rig);
    rig.setFault(SLOW_LINK, true);
  },
});

/** The first firmware adds fixed offsets to the feet, which this trim takes out again. */
export const Trimmed = story({
  render: (args) =>
    onDevice(
      { type: 'robot', options: '{"trim": {"rightFoot": -8, "leftFoot": 10}}' },
      tag('robot-pad', args),
    ),
  device: () => new VirtualRobot({ firmware: 'feather' }),
  scene: playing('stand'),
});

export const LinkLost = story({
  async scene(rig) {
    await playing('spread')(rig);
    rig.setFault(OUT_OF_RANGE, true);
  },
});

export const NotConnected = story({ scene: notConnected });

export const Disabled = story({ scene: playing('spread'), args: { disabled: true } });
