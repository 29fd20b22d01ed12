import { RobotDriver } from '../../../drivers/index.js';
import { VirtualRobot } from '../../../drivers/virtual.js';
import { click, control } from '../../support/browser.js';
import { asFailureOf, type Sample } from '../../support/samples.js';

export default {
  driver: RobotDriver,
  device: () => new VirtualRobot(),
  shows: (element) => element.shadowRoot?.querySelector('button:enabled'),
  dragged: (element, { device }) => device.writes.length,
  write: (element) => click(control(element, 'Spread')),
  texts: { 'an error': asFailureOf('play', 'Stand') },
} satisfies Sample;
