import { RobotDriver } from '../../../drivers/index.js';
import { VirtualRobot } from '../../../drivers/virtual.js';
import { asFailureOf, type Sample } from '../../support/samples.js';

export default {
  driver: RobotDriver,
  device: () => new VirtualRobot(),
  shows: (element) => element.shadowRoot?.querySelector('button:enabled'),
  dragged: (element, { device }) => device.writes.length,
  texts: { 'an error': asFailureOf('play', 'Stand') },
} satisfies Sample;
