import type { DeviceType } from '../registry.js';

/** @see docs/devices/robot.md */
export const type: DeviceType = {
  load: async () => (await import('./driver.js')).RobotDriver,
  simulate: async () => new (await import('./virtual.js')).VirtualRobot(),
};
