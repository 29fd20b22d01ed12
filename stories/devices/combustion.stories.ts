import { VirtualCombustion } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { linkLost, story } from '../support/scenes.js';

export default {
  title: 'Devices/Thermometers/Combustion',
  render: () =>
    onDevice('combustion', tag('probe-gauge', { probe: 1, target: 63 }), tag('probe-gauge', { probe: 2 })),
};

export const Connected = story();

export const InstantRead = story({
  device: () => Object.assign(new VirtualCombustion(), { instantRead: true }),
});

export const LinkLost = story({ scene: linkLost });
