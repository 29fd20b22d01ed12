import { VirtualThermoPro } from '../../drivers/virtual.js';
import { onDevice, tag } from '../support/html.js';
import { linkLost, story } from '../support/scenes.js';

export default {
  title: 'Devices/Thermometers/ThermoPro',
  render: () =>
    onDevice('thermopro', tag('probe-gauge', { probe: 1, target: 63 }), tag('probe-gauge', { probe: 2 })),
};

export const Connected = story();

export const EmptySocket = story({ device: () => new VirtualThermoPro({ probes: ['steak', null] }) });

export const LinkLost = story({ scene: linkLost });
