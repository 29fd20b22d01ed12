import type { DeviceType } from '../registry.js';

/**
 * @devices Purple Eye robot
 * @elements robot-pad
 * @evidence specification
 * @see docs/devices/robot.md
 */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).RobotDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualRobot(),
};
