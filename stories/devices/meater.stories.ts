import { VirtualMeater } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { linkLost, story } from '../support/scenes.js';

export default {
  title: 'Devices/Thermometers/MEATER',
  render: () =>
    onDevice('meater', tag('probe-gauge', { probe: 1, target: 63 }), tag('probe-gauge', { probe: 2 })),
};

export const Connected = story();

export const SecondGeneration = story({ device: () => new VirtualMeater({ generation: 2 }) });

export const LinkLost = story({ scene: linkLost });
